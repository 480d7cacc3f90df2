import { checkLimit, LIMITS } from "../limits.js";
import { atomsBetween, mergeAtoms, NO_ATOMS } from "./atoms.js";
import { compoundAtoms } from "./compound-atoms.js";
import { bulkOf } from "./compound-bulk.js";
import { compoundGrid, type ManyClaims } from "./compound-grid.js";
import type { Distribution, Law, MomentOrder } from "./distribution.js";

/** Each grid is this many times as wide as the one before. */
const WIDENING = 4;
/** Grids reach from 1e-30 to 1e30 times the width of the bulk. Beyond them, one claim makes the sum. */
const MOST_WIDENINGS = 50;

/**
 * The sum of a Poisson number of claims. Years with no claim or one are exact. The rest is read from the narrowest of
 * a series of ever wider grids that reaches the amount asked about, so that a heavy tail costs the bulk no precision.
 * Each grid is computed by FFT when it is first read. `points`, a power of two, is the number of cells in each.
 *
 * @example distribution({ kind: "compound", claimRate: 3, claims: { kind: "exponential", mean: 10 } }).quantile(0.99) // 107.06…
 */
export function compound(claimRate: number, claims: Distribution, points: number): Law {
  checkLimit(
    claimRate,
    LIMITS.claimRate,
    "claims a year",
    "State the year's loss as a gamma law with its mean and sd.",
  );
  if (claims.mean === 0) return claims;
  const listed = compoundAtoms(claimRate, claims);
  if (listed) return listed;

  const { low, width } = bulkOf(claimRate, claims);
  const positiveRate = claimRate * claims.survival(0);
  const noClaim = Math.exp(-positiveRate);
  const oneClaim = low > 0 ? 0 : noClaim * claimRate;
  const mean = claimRate * claims.mean;
  const moments = [-Math.expm1(-positiveRate), mean, claimRate * claims.secondMoment + mean ** 2];
  const reach = low + width * WIDENING ** MOST_WIDENINGS;
  const grids = new Map<number, ManyClaims>();

  function manyClaims(order: MomentOrder, x: number): number {
    const level = Math.max(low > 0 ? 0 : -MOST_WIDENINGS, Math.ceil(Math.log((x - low) / width) / Math.log(WIDENING)));
    let grid = grids.get(level);
    if (!grid) {
      const wide = width * WIDENING ** level;
      const from = low > 0 && level === 0 ? low : low + wide / WIDENING;
      grid = compoundGrid(claimRate, claims, { low, width: wide, from, points });
      grids.set(level, grid);
    }
    return grid(order, order === 0 ? Math.max(x, width * WIDENING ** -(MOST_WIDENINGS + 1)) : x);
  }

  function survival(x: number): number {
    if (x <= low) return moments[0];
    if (x > reach) return claimRate * claims.survival(x);
    const single = oneClaim && oneClaim * claims.survival(x);
    return Math.min(moments[0], single + Math.max(0, -manyClaims(0, x)));
  }

  function below(order: MomentOrder, x: number): number {
    if (order === 0) return x <= low ? noClaim : x === Infinity ? 1 : 1 - survival(x);
    if (x <= low) return 0;
    if (x > reach) return claimRate * claims.below(order, x) + (order === 2 ? mean ** 2 : 0);
    return Math.max(0, (oneClaim && oneClaim * claims.below(order, x)) + manyClaims(order, x));
  }

  function above(order: MomentOrder, x: number): number {
    if (order === 0) return survival(x);
    if (x > reach) return claimRate * claims.above(order, x);
    return Math.max(x ** order * survival(x), moments[order] - below(order, x));
  }

  const zero = { values: Float64Array.of(0), weights: Float64Array.of(noClaim) };
  const atoms = low > 0 ? NO_ATOMS : mergeAtoms(zero, atomsBetween(claims.atoms, Number.MIN_VALUE, Infinity, oneClaim));
  return { below, above, atoms, edges: low > 0 ? [] : claims.edges };
}
