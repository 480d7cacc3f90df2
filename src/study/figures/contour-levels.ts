/** The shares of a map that lie beyond each contour. They shrink toward the peak, where the choice is made. */
const SHARES = [0.82, 0.62, 0.44, 0.29, 0.17, 0.09, 0.03];

/** The roundest number within `slack` of a value. */
function roundest(value: number, slack: number): number {
  const unit = 10 ** Math.ceil(Math.log10(slack));
  const near = [10, 5, 1, 0.5, 0.1].map((size) => Math.round(value / (size * unit)) * size * unit);
  return Number((near.find((round) => Math.abs(round - value) <= slack) ?? value).toPrecision(12));
}

/** Round contour levels that part a map into bands of like area, however flat its peak and however steep its sides. */
export function levelsNearPeak(values: number[], better: "higher" | "lower"): number[] | undefined {
  const sorted = values.toSorted((a, b) => (better === "higher" ? b - a : a - b));
  const marks = [1, ...SHARES, 0].map((share) => sorted[Math.floor(share * (sorted.length - 1))]);
  const levels = SHARES.flatMap((_, index) => {
    const [outer, value, inner] = marks.slice(index);
    const slack = Math.min(Math.abs(outer - value), Math.abs(value - inner)) / 2;
    // Finer steps than this would draw the error of the rough answers.
    return slack > 0 ? roundest(value, Math.max(slack, 3e-4 * Math.abs(sorted[0]))) : [];
  });
  const distinct = [...new Set(levels)].sort((a, b) => a - b);
  return distinct.length > 2 ? distinct : undefined;
}
