import { number, optional } from "../../fields/fields.js";
import { InputError } from "../../input-error.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { atomsBetween, mergeAtoms } from "../atoms.js";
import { positive } from "../common-keys.js";
import { compoundAtoms } from "../compound-atoms.js";
import { bulkOf } from "../compound-bulk.js";
import { compoundGrid, type ManyClaims } from "../compound-grid.js";
import { gridPoints } from "../compound-points.js";
import { type Counts, countSampler, countsOf, noClaimExponent, oneClaimFactor } from "../counts.js";
import { defineLaw } from "../define-law.js";
import type { Distribution, Law, MomentOrder } from "../distribution.js";
import { observationsIn } from "./empirical.js";

declare module "../distribution.js" {
  interface Specs {
    /** The sum of a Poisson number of claims, or at a `dispersion` above 1 of a negative binomial number. */
    compound: { kind: "compound"; claimRate: number; dispersion?: number; claims: DistributionSpec; points?: number };
  }
}

/** Each grid is this many times as wide as the one before. */
const WIDENING = 4;
/** Grids reach from 1e-30 to 1e30 times the width of the bulk. Beyond them, one claim makes the sum. */
const MOST_WIDENINGS = 50;
/** Years of at most one claim that are rarer than this leave no atom. */
const NO_WEIGHT = 1e-20;

/**
 * Years with no claim or one are exact. The rest is read from the narrowest of a series of ever wider grids that
 * reaches the amount asked about, so that a heavy tail costs the bulk no precision. Each grid is computed by FFT when it
 * is first read. `points`, a power of two, is the number of cells in each.
 *
 * @example distribution({ kind: "compound", claimRate: 3, claims: { kind: "exponential", mean: 10 } }).quantile(0.99) // 107.06…
 */
function compoundLaw(counts: Counts, claims: Distribution, points: number): Law {
  const { claimRate } = counts;
  checkLimit(
    claimRate,
    LIMITS.claimRate,
    "claims a year",
    "State the year's loss as a gamma law with its mean and sd.",
  );
  if (claims.mean === 0) return claims;
  const listed = compoundAtoms(counts, claims);
  if (listed) return listed;

  const { low, width } = bulkOf(counts, claims);
  const positiveRate = claimRate * claims.survival(0);
  const noClaim = Math.exp(-noClaimExponent(counts, positiveRate));
  const oneClaim = low > 0 ? 0 : oneClaimFactor(counts, positiveRate) * claimRate;
  const mean = claimRate * claims.mean;
  const crossMoment = mean ** 2 * (1 + 1 / counts.size);
  const moments = [
    -Math.expm1(-noClaimExponent(counts, positiveRate)),
    mean,
    claimRate * claims.secondMoment + crossMoment,
  ];
  const reach = low + width * WIDENING ** MOST_WIDENINGS;
  const grids = new Map<number, ManyClaims>();

  function manyClaims(order: MomentOrder, x: number): number {
    const level = Math.max(low > 0 ? 0 : -MOST_WIDENINGS, Math.ceil(Math.log((x - low) / width) / Math.log(WIDENING)));
    let grid = grids.get(level);
    if (!grid) {
      const wide = width * WIDENING ** level;
      const from = low > 0 && level === 0 ? low : low + wide / WIDENING;
      grid = compoundGrid(counts, claims, { low, width: wide, from, points });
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
    if (x > reach) return claimRate * claims.below(order, x) + (order === 2 ? crossMoment : 0);
    return Math.max(0, (oneClaim && oneClaim * claims.below(order, x)) + manyClaims(order, x));
  }

  function above(order: MomentOrder, x: number): number {
    if (order === 0) return survival(x);
    if (x > reach) return claimRate * claims.above(order, x);
    return Math.max(x ** order * survival(x), moments[order] - below(order, x));
  }

  const zero = { values: Float64Array.of(0), weights: Float64Array.of(noClaim) };
  // Listing atoms of no weight would send each search for a quantile to the grids around them.
  if (low > 0 || noClaim + oneClaim < NO_WEIGHT) return { below, above };
  const atoms = mergeAtoms(zero, atomsBetween(claims.atoms, Number.MIN_VALUE, Infinity, oneClaim));
  return { below, above, atoms, edges: claims.edges };
}

export const compound = defineLaw({
  kind: "compound",
  stated: {
    summary: "claimRate, claims, dispersion (for a year's loss only)",
    roles: ["loss"],
    keys: ({ law }) => ({
      claimRate: optional(positive("the expected number of claims a year; by default the sum of the claims' weights")),
      dispersion: optional(
        number("the variance of the yearly number of claims over its mean; 1 by default", { min: 1 }),
      ),
      claims: law("claims"),
    }),
    quantities: { dispersion: { unit: "number", label: "dispersion" } },
    build(law, { path, spec }) {
      const claims = spec(law.claims, "claims", "claims");
      const rates = law.claimRate ? [law.claimRate] : observationsIn(claims)?.weights;
      if (!rates) {
        throw new InputError(
          `"claimRate" is missing. Add it: the expected number of claims a year. For an event loss table, name the events' rates as the weightColumn of the claims instead.`,
          [...path, "claimRate"],
        );
      }
      const claimRate = new Float64Array(rates).reduce((sum, rate) => sum + rate, 0);
      return { kind: "compound", claimRate, dispersion: law.dispersion ?? 1, claims };
    },
  },
  functions: (spec, distribution) => compoundLaw(countsOf(spec), distribution(spec.claims), gridPoints(spec)),
  sampler(spec, { sampler, definition }) {
    const count = countSampler(countsOf(spec));
    const drawSum = definition(spec.claims).sumSampler?.(spec.claims);
    if (drawSum) return (random) => drawSum(random, count(random));
    const claim = sampler(spec.claims);
    return (random) => {
      let total = 0;
      for (let left = count(random); left > 0; left--) total += claim(random);
      return total;
    };
  },
});
