/** On a stretch that is as long as it is far from a pole, this degree gives 14 digits. */
const DEGREE = 20;
const COUNT = DEGREE + 1;

const COSINES = Float64Array.from({ length: 2 * DEGREE }, (_, turn) => Math.cos((Math.PI * turn) / DEGREE));

/** By rows, the coefficients of the Chebyshev polynomials, lowest power first. */
const CHEBYSHEV = new Float64Array(COUNT * COUNT);
CHEBYSHEV[0] = CHEBYSHEV[COUNT + 1] = 1;
for (let at = 2 * COUNT; at < CHEBYSHEV.length; at++)
  CHEBYSHEV[at] = (at % COUNT ? 2 * CHEBYSHEV[at - COUNT - 1] : 0) - CHEBYSHEV[at - 2 * COUNT];

/**
 * A polynomial on [−1, 1], lowest power first, that interpolates `f` at the Chebyshev points, both ends among them. It
 * is undefined unless the Chebyshev series has fallen below `tolerance` by its last terms, as at a jump or a kink.
 *
 * @example smoothPolynomial((t) => 1 + t * t, 1e-13) // [1, 0, 1]
 */
export function smoothPolynomial(f: (t: number) => number, tolerance: number): number[] | undefined {
  const values: number[] = [];
  for (let node = 0; node <= DEGREE; node++) values.push(f(COSINES[node]) / (node % DEGREE ? 1 : 2));
  const powers: number[] = [];
  for (let term = DEGREE; term >= 0; term--) {
    let sum = 0;
    for (let node = 0; node <= DEGREE; node++) sum += values[node] * COSINES[(term * node) % (2 * DEGREE)];
    const weight = ((term ? 2 : 1) * sum) / DEGREE;
    if (powers.length === 0 && term > 0 && Math.abs(weight) <= tolerance) continue;
    if (term > DEGREE - 2) return undefined;
    while (powers.length <= term) powers.push(0);
    for (let power = term; power >= 0; power -= 2) powers[power] += weight * CHEBYSHEV[term * COUNT + power];
  }
  return powers;
}
