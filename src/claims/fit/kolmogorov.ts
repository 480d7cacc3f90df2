/**
 * The Kolmogorov–Smirnov distance between sorted amounts and a continuous law. Both distribution functions rise, so a
 * stretch of the sample whose ends rule out a larger gap is never visited, and the result is still exact.
 */
export function kolmogorovDistance(sorted: Float64Array, survival: (x: number) => number): number {
  const count = sorted.length;
  let distance = 0;
  function visit(index: number): number {
    const fitted = 1 - survival(sorted[index]);
    distance = Math.max(distance, fitted - index / count, (index + 1) / count - fitted);
    return fitted;
  }
  const stretches = [[0, visit(0), count - 1, visit(count - 1)]];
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
