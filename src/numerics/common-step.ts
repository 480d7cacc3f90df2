/**
 * The greatest common step between some rising values, by Euclid's algorithm, or 0 if it is below `least`.
 *
 * @example commonStep(Float64Array.of(-1, 0.5, 3), 0.01) // 0.5
 */
export function commonStep(values: Float64Array, least: number): number {
  let step = 0;
  for (let index = 1; index < values.length; index++) {
    let [larger, smaller] = [values[index] - values[index - 1], step];
    while (smaller > 1e-3 * least)
      [larger, smaller] = [smaller, Math.abs(larger - smaller * Math.round(larger / smaller))];
    if (larger < least) return 0;
    if (!(Math.abs(larger - step) < 1e-3 * least)) step = larger;
  }
  const span = values[values.length - 1] - values[0];
  return step && span / Math.round(span / step);
}
