const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** At a corner, each parabola is much narrower than the one before, even where their peaks happen to agree. */
const SAME_CURVATURE = 0.15;

export interface Sample {
  x: number;
  value: number;
}

/**
 * A local maximum of `f` on an interval, by Brent's (1973) blend of golden section and parabolic steps. The ends
 * themselves are not tried. The result is never worse than `start`.
 *
 * With the values at the `ends`, the first step is a parabola's, and the search stops as soon as two parabolas in a row agree
 * on the peak and the curvature. That halves the calls at a smooth peak.
 *
 * @example maximize((x) => x * (1 - x), 0, 1) // { x: 0.5, value: 0.25 }
 */
export function maximize(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-8 * (high - low),
  start = low + GOLDEN * (high - low),
  ends?: [Sample, Sample],
): Sample {
  let best = { x: start, value: f(start) };
  let [second, third] = ends?.toSorted((a, b) => b.value - a.value) ?? [best, best];
  let [step, earlierStep] = ends ? [high - low, high - low] : [0, 0];
  let last: { peak: number; curvature: number } | undefined;
  for (let iteration = 0; iteration < 200; iteration++) {
    const least = tolerance + 2 * Number.EPSILON * Math.abs(best.x);
    if (Math.max(best.x - low, high - best.x) <= 2 * least) break;
    const wide = best.x < (low + high) / 2 ? high - best.x : low - best.x;
    const r = (best.x - second.x) * (best.value - third.value);
    const q = (best.x - third.x) * (best.value - second.value);
    const vertex = ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
    if (Math.abs(vertex) < Math.abs(earlierStep) / 2 && best.x + vertex > low && best.x + vertex < high) {
      const curvature = (r - q) / ((best.x - second.x) * (best.x - third.x) * (second.x - third.x));
      const isSame =
        last &&
        Math.abs(best.x + vertex - last.peak) < least &&
        Math.abs(curvature / last.curvature - 1) < SAME_CURVATURE;
      if (ends && isSame) break;
      last = { peak: best.x + vertex, curvature };
      const nearEnd = Math.min(best.x + vertex - low, high - best.x - vertex) < 2 * least;
      [earlierStep, step] = [step, nearEnd ? Math.sign(wide) * least : vertex];
    } else {
      [earlierStep, step, last] = [wide, GOLDEN * wide, undefined];
    }
    const x = best.x + (Math.abs(step) >= least ? step : Math.sign(step || wide) * least);
    const trial = { x, value: f(x) };
    if (trial.value > best.value) {
      if (x < best.x) high = best.x;
      else low = best.x;
      [best, second, third] = [trial, best, second];
    } else {
      if (x < best.x) low = x;
      else high = x;
      if (trial.value >= second.value || second === best) [second, third] = [trial, second];
      else if (trial.value >= third.value || third === best || third === second) third = trial;
    }
  }
  return best;
}
