/**
 * The Legendre polynomials of [0, 1] at a point, of the degrees below `count`. Each is 1 at the upper end, and its square
 * has the integral 1 / (2 × degree + 1).
 *
 * @example legendre(3, 0.75) // [1, 0.5, -0.125]
 */
export function legendre(count: number, point: number): number[] {
  const x = 2 * point - 1;
  const values = [1];
  for (let n = 1; n < count; n++) values.push(((2 * n - 1) * x * values[n - 1] - (n - 1) * (values[n - 2] ?? 0)) / n);
  return values;
}
