/** A remainder below this share of the least step is rounding. */
const ROUNDING = 1e-3;

/**
 * The largest amount of which all values are multiples, by Euclid's algorithm, or 0 if it is below `least`.
 *
 * @example commonStep([-1, 0.5, 3], 0.01) // 0.5
 */
export function commonStep(values: Iterable<number>, least: number): number {
  let [step, largest] = [0, 0];
  for (const value of values) {
    let larger = Math.abs(value);
    largest = Math.max(largest, larger);
    for (let smaller = step; smaller > ROUNDING * least; ) {
      const remainder = Math.abs(larger - smaller * Math.round(larger / smaller));
      larger = smaller;
      smaller = remainder;
    }
    if (larger <= ROUNDING * least) continue;
    if (larger < least) return 0;
    // Taken afresh from the largest value, the step gathers no rounding.
    step = largest / Math.round(largest / larger);
  }
  return step;
}
