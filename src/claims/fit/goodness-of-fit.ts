import { cumulativeHazard } from "../../distributions/laws/generalized-pareto.js";
import { firstIndex } from "../../numerics/first-index.js";

/**
 * The Kolmogorov–Smirnov distance between sorted amounts and a continuous law. Both distribution functions rise, so a
 * stretch of the sample whose ends rule out a larger gap is never visited, and the result is still exact. The last `censored`
 * amounts stand at a policy limit, and the comparison ends just below it.
 */
export function kolmogorovDistance(sorted: Float64Array, survival: (x: number) => number, censored = 0): number {
  const count = sorted.length;
  let distance = 0;
  function visit(index: number): number {
    const fitted = 1 - survival(sorted[index]);
    distance = Math.max(distance, fitted - index / count, index < count - censored ? (index + 1) / count - fitted : 0);
    return fitted;
  }
  const last = Math.min(count - 1, count - censored);
  const stretches = [[0, visit(0), last, visit(last)]];
  for (const [low, atLow, high, atHigh] of stretches) {
    if (high - low < 2 || Math.max(atHigh - (low + 1) / count, high / count - atLow) <= distance) continue;
    const middle = (low + high) >> 1;
    const atMiddle = visit(middle);
    stretches.push([low, atLow, middle, atMiddle], [middle, atMiddle, high, atHigh]);
  }
  return distance;
}

/** The distance that a law fixed in advance exceeds by chance once in twenty. A fitted law exceeds it more rarely. */
export function criticalDistance(count: number): number {
  return Math.sqrt(Math.log(2 / 0.05) / 2 / count);
}

/** The 5% points of the statistic when both parameters are fitted, by shape (Choulakian and Stephens 2001). */
const SHAPES = [-0.5, -0.4, -0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.5, 0.9];
const CRITICAL = [1.321, 1.221, 1.14, 1.074, 1.02, 0.974, 0.935, 0.903, 0.83, 0.771];

/** The Anderson–Darling statistic of sorted excesses against a generalized Pareto law. */
export function andersonDarling(sizes: Float64Array, shape: number, scale: number): number {
  const count = sizes.length;
  let sum = 0;
  for (let index = 0; index < count; index++) {
    const hazard = cumulativeHazard(shape, scale, sizes[index]);
    sum += (2 * index + 1) * Math.log(-Math.expm1(-hazard)) - (2 * (count - index) - 1) * hazard;
  }
  return -count - sum / count;
}

/** The statistic that a fitted tail of this shape exceeds by chance once in twenty. */
export function criticalStatistic(shape: number): number {
  const next = Math.max(
    1,
    firstIndex(SHAPES.length - 1, (index) => SHAPES[index] >= shape),
  );
  const share = Math.max(0, Math.min(1, (shape - SHAPES[next - 1]) / (SHAPES[next] - SHAPES[next - 1])));
  return CRITICAL[next - 1] + share * (CRITICAL[next] - CRITICAL[next - 1]);
}
