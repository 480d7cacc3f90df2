// The integrals over a pair of cells, from the Legendre moments of the survival function S over intervals of claim sizes.
import { gaussLegendre } from "../../numerics/gauss-legendre.js";
import { legendre } from "../../numerics/legendre.js";
import { ORDERS } from "./survival-table.js";

/** A function is a cubic on each cell: a jump at its start, and three Legendre coefficients of its slope. */
export const DEGREE = 3;
export const TERMS = DEGREE + 1;

/** The integrals that `pairIntegrals` found last, each at [b × ORDERS + a]. */
export const PAIR = new Float64Array(TERMS * ORDERS);

/** The integral of L_a from the middle of [0, 1] is this times L_{a+1} − L_{a−1}. */
const ANTIDERIVATIVE = Float64Array.from({ length: ORDERS }, (_, a) => 1 / (4 * a + 2));

/**
 * Finds J(a, b) = ∫∫ S(gap + narrow u + wide v) L_a(u) L_b(v) du dv over the unit square, for a + b ≤ 5 and b ≤ 3. S is
 * constant along diagonals, so integrating by parts in u and then in v leaves integrals along the square's four sides,
 * and J of a lower degree in v. The sides' moments stand in `moments` at the places given: along u at v = 0 and v = 1,
 * and along v at u = 0 and u = 1. Each step multiplies by narrow / wide, so rounding does not grow.
 */
export function pairIntegrals(
  moments: Float64Array,
  narrowNear: number,
  narrowFar: number,
  wideNear: number,
  wideFar: number,
  ratio: number,
): void {
  for (let b = 0; b < TERMS; b++) {
    const sign = b & 1 ? 1 : -1;
    // L₁′ = 2 L₀, L₂′ = 6 L₁, and L₃′ = 10 L₂ + 2 L₀.
    const slope = b && 4 * b - 2;
    const previous = b && (b - 1) * ORDERS;
    const lowest = b === 3 ? 2 : 0;
    // The terms that multiply the antiderivative, at the two degrees before a.
    let below = 0;
    let here = 0;
    for (let a = 0; a < ORDERS - b; a++) {
      const above =
        moments[narrowFar + a] + sign * moments[narrowNear + a] - slope * PAIR[previous + a] - lowest * PAIR[a];
      if (a > 0) PAIR[b * ORDERS + a - 1] = ratio * ANTIDERIVATIVE[a - 1] * (below - above);
      below = here;
      here = above;
    }
    PAIR[b * ORDERS] += (moments[wideNear + b] + moments[wideFar + b]) / 2;
  }
}

let own: Float64Array | undefined;

/** For a cell with itself: ∫∫ S(width (s − z)) L_a(s) L_b(z) over z < s is the sum over k of entry [b][a][k] × moment k. */
export function ownWeights(): Float64Array {
  if (own) return own;
  own = new Float64Array(DEGREE * TERMS * ORDERS);
  const [outer, inner] = [gaussLegendre(ORDERS), gaussLegendre(DEGREE)];
  for (let node = 0; node < ORDERS; node++) {
    const lag = outer.nodes[node];
    const ofLag = legendre(ORDERS, lag);
    for (let point = 0; point < DEGREE; point++) {
      const z = (1 - lag) * inner.nodes[point];
      const [tests, sources] = [legendre(TERMS, z + lag), legendre(DEGREE, z)];
      const weight = outer.weights[node] * (1 - lag) * inner.weights[point];
      for (let b = 0, at = 0; b < DEGREE; b++) {
        for (let a = 0; a < TERMS; a++) {
          for (let k = 0; k < ORDERS; k++) own[at++] += weight * sources[b] * tests[a] * (2 * k + 1) * ofLag[k];
        }
      }
    }
  }
  return own;
}
