// The integrals over a pair of cells, from the Legendre moments of the survival function S over intervals of claim sizes.
import { gaussLegendre, legendre } from "../../numerics/gauss-legendre.js";
import { ORDERS } from "./survival-table.js";

/** A function is a cubic on each cell: a jump at its start, and three Legendre coefficients of its slope. */
export const DEGREE = 3;
export const TERMS = DEGREE + 1;
/** The entries that couple one cell to another. */
export const BLOCK = TERMS * TERMS;

/** The integrals that `pairIntegrals` found last, each at [b × TERMS + a]. */
export const PAIR = new Float64Array(TERMS * TERMS);

/**
 * Finds J(a, b) = ∫∫ S(gap + narrow u + wide v) L_a(u) L_b(v) du dv over the unit square, for a, b ≤ 3 and a + b ≤ 5. S is
 * constant along diagonals, so integrating by parts in u and then in v leaves integrals along the square's four sides,
 * and J of a lower degree in v. The sides' moments stand in `moments` at the places given: along u at v = 0 and v = 1,
 * and along v at u = 0 and u = 1. Each step multiplies by narrow / wide, so rounding does not grow.
 *
 * The integral of L_a from the middle of [0, 1] is (L_{a+1} − L_{a−1}) / (4a + 2). So J(a, b) is ratio / (4a + 2) times
 * T(a − 1, b) − T(a + 1, b), where T is the far side's moment ± the near side's, less the J of L_b′: L₁′ = 2 L₀, L₂′ = 6 L₁
 * and L₃′ = 10 L₂ + 2 L₀. The terms are written out, for speed.
 */
export function pairIntegrals(
  moments: Float64Array,
  near: number,
  far: number,
  wideNear: number,
  wideFar: number,
  ratio: number,
): void {
  const r0 = ratio * (1 / 2);
  const r1 = ratio * (1 / 6);
  const r2 = ratio * (1 / 10);
  const r3 = ratio * (1 / 14);
  const r4 = ratio * (1 / 18);
  const d0 = moments[far] - moments[near];
  const d1 = moments[far + 1] - moments[near + 1];
  const d2 = moments[far + 2] - moments[near + 2];
  const d3 = moments[far + 3] - moments[near + 3];
  const d4 = moments[far + 4] - moments[near + 4];

  const j00 = (moments[wideNear] + moments[wideFar]) / 2 - r0 * d1;
  const j10 = r1 * (d0 - d2);
  const j20 = r2 * (d1 - d3);
  const j30 = r3 * (d2 - d4);
  const j40 = r4 * (d3 - (moments[far + 5] - moments[near + 5]));
  const j50 = ratio * (1 / 22) * (d4 - (moments[far + 6] - moments[near + 6]));

  const t0 = moments[far] + moments[near] - 2 * j00;
  const t1 = moments[far + 1] + moments[near + 1] - 2 * j10;
  const t2 = moments[far + 2] + moments[near + 2] - 2 * j20;
  const t3 = moments[far + 3] + moments[near + 3] - 2 * j30;
  const t4 = moments[far + 4] + moments[near + 4] - 2 * j40;
  const j01 = (moments[wideNear + 1] + moments[wideFar + 1]) / 2 - r0 * t1;
  const j11 = r1 * (t0 - t2);
  const j21 = r2 * (t1 - t3);
  const j31 = r3 * (t2 - t4);
  const j41 = r4 * (t3 - (moments[far + 5] + moments[near + 5] - 2 * j50));

  const u1 = d1 - 6 * j11;
  const u2 = d2 - 6 * j21;
  const j02 = (moments[wideNear + 2] + moments[wideFar + 2]) / 2 - r0 * u1;
  const j12 = r1 * (d0 - 6 * j01 - u2);
  const j22 = r2 * (u1 - (d3 - 6 * j31));
  const j32 = r3 * (u2 - (d4 - 6 * j41));

  const v1 = t1 - 10 * j12;
  PAIR[0] = j00;
  PAIR[1] = j10;
  PAIR[2] = j20;
  PAIR[3] = j30;
  PAIR[4] = j01;
  PAIR[5] = j11;
  PAIR[6] = j21;
  PAIR[7] = j31;
  PAIR[8] = j02;
  PAIR[9] = j12;
  PAIR[10] = j22;
  PAIR[11] = j32;
  PAIR[12] = (moments[wideNear + 3] + moments[wideFar + 3]) / 2 - r0 * v1;
  PAIR[13] = r1 * (t0 - 10 * j02 - (t2 - 10 * j22));
  PAIR[14] = r2 * (v1 - (t3 - 10 * j32));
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
