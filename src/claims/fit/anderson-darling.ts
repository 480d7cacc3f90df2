import { cumulativeHazard } from "../../distributions/laws/generalized-pareto.js";
import { firstIndex } from "../../numerics/first-index.js";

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
