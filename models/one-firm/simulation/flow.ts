/**
 * φ₂(z) = (eᶻ − 1 − z) / z², as in exponential integrators. At speed v and growth k, a surplus x has after time t swept
 * the area x t + v t² φ₂(k t).
 */
export function phi2(z: number): number {
  if (Math.abs(z) > 0.5) return (Math.expm1(Math.min(z, 300)) - z) / (z * z);
  // Twelve terms of the series, in fours, with no division left for run time.
  const square = z * z;
  const fourth = square * square;
  const head = 1 / 2 + z * (1 / 6) + square * (1 / 24 + z * (1 / 120));
  const middle = 1 / 720 + z * (1 / 5040) + square * (1 / 40320 + z * (1 / 362880));
  const tail = 1 / 3628800 + z * (1 / 39916800) + square * (1 / 479001600 + z * (1 / 6227020800));
  return head + fourth * (middle + fourth * tail);
}

/** The time in which a surplus at this speed and growth moves by `distance`, or Infinity if it stalls first. */
export function travelTime(distance: number, speed: number, growth: number): number {
  const straight = distance / speed;
  if (growth === 0) return straight;
  return growth * straight > -1 ? Math.log1p(growth * straight) / growth : Infinity;
}
