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
