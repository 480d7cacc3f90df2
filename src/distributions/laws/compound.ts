import { number, optional } from "../../fields/fields.js";
import { InputError } from "../../input-error.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { atomsBetween, mergeAtoms } from "../atoms.js";
import { positive } from "../common-keys.js";
import { compoundAtoms } from "../compound-atoms.js";
import { compoundBulk, compoundGrid } from "../compound-grid.js";
import { gridPoints } from "../compound-points.js";
import { type Counts, countSampler, countsOf, noClaimExponent, oneClaimFactor } from "../counts.js";
import { defineLaw } from "../define-law.js";
import type { Distribution, Law, MomentOrder } from "../distribution.js";
import { WIDENING, wideningGrids } from "../widening-grids.js";
import { ratesIn } from "./empirical.js";

declare module "../distribution.js" {
  interface Specs {
    /** The sum of a Poisson number of claims, or at a `dispersion` above 1 of a negative binomial number. */
    compound: { kind: "compound"; claimRate: number; dispersion?: number; claims: DistributionSpec; points?: number };
  }
}

/** Grids reach from 1e-30 to 1e30 times the width of the bulk. Beyond them, one claim makes the sum. */
const MOST_WIDENING = WIDENING ** 50;
/** Years of at most one claim that are rarer than this leave no atom. */
const NO_WEIGHT = 1e-20;

/**
 * Years with no claim or one are exact. The rest is read from ever wider grids, each of `points` cells, a power of two.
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

  const { low, mean: usual, width } = compoundBulk(counts, claims);
  const positiveRate = claimRate * claims.survival(0);
  const noClaim = Math.exp(-noClaimExponent(counts, positiveRate));
  const alone = oneClaimFactor(counts, positiveRate);
  const hasAtoms = low === 0 && noClaim + alone * claimRate >= NO_WEIGHT;
  const oneClaim = hasAtoms ? alone * claimRate : 0;
  const mean = claimRate * claims.mean;
  const crossMoment = mean ** 2 * (1 + 1 / counts.size);
  const moments = [
    -Math.expm1(-noClaimExponent(counts, positiveRate)),
    mean,
    claimRate * claims.secondMoment + crossMoment,
  ];
  const reach = low + width * MOST_WIDENING;
  const least = width / (MOST_WIDENING * WIDENING);
  // A sum of many claims is smooth below its usual size, and needs no narrower grid there.
  let narrowest = low > 0 ? 1 : 1 / MOST_WIDENING;
  while (!hasAtoms && low === 0 && narrowest * width < usual) narrowest *= WIDENING;

  function gridOf(scale: number) {
    const from = !hasAtoms && scale === narrowest ? low : low + (width * scale) / WIDENING;
    return compoundGrid(counts, claims, hasAtoms ? alone : 0, { low, width: width * scale, from, points });
  }
  const gridAt = wideningGrids(low, width, gridOf, narrowest);
  const manyClaims = (order: MomentOrder, x: number): number =>
    gridAt(x).below(order, order === 0 ? Math.max(x, least) : x);

  // A stop-loss premium asks for the same chance twice.
  const last = Float64Array.of(Number.NaN, 0);
  function survival(x: number): number {
    if (x <= low) return moments[0];
    if (x > reach) return claimRate * claims.survival(x);
    if (x !== last[0]) {
      const single = oneClaim && oneClaim * claims.survival(x);
      last[1] = Math.min(moments[0], single + Math.max(0, -manyClaims(0, x)));
      last[0] = x;
    }
    return last[1];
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
    return Math.max((order === 1 ? x : x * x) * survival(x), moments[order] - below(order, x));
  }

  const zero = { values: Float64Array.of(0), weights: Float64Array.of(noClaim) };
  // Listing atoms of no weight would send each search for a quantile to the grids around them.
  if (!hasAtoms) return { below, above };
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
      const rates = law.claimRate ? [law.claimRate] : ratesIn(claims);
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
