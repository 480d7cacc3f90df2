// Years of one source, drawn from its laws, with those claims that a layer could reach.

import { countsOf, poissonVariate } from "../../distributions/counts.js";
import type { Distribution, DistributionSpec, Specs, YearRows } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { InputError } from "../../input-error.js";
import { Random } from "../../numerics/random.js";
import { gammaVariate, indexSampler, poissonSampler, type Sampler } from "../../numerics/random-variates.js";
import { sampler } from "../../solvers/monte-carlo/sampler.js";
import { rounded } from "../../wording.js";
import { type CompoundSpec, isCompound, type Source } from "../book.js";
import { wholeClaims, type YearTable } from "./table.js";

/** The most claims that are held, the fewest years, and the most claims for the sake of those. */
const SIZE = { claims: 2 ** 22, leastYears: 256, utmostClaims: 2 ** 25 };
/** Of a big book, at least so many claims a year are listed, or four times that, and so on, to reach the lowest retention. */
const LEAST_LISTED = 8;
/** From so many claims a year on, the sum of the smaller ones is all but a translated gamma law. */
const LEAST_SUMMED = 32;
/** Of the midpoint rule for their third moment. */
const STEPS = 64;

/** The claims above `threshold` are listed, and `rate` of them come in a year. */
interface Listing {
  threshold: number;
  rate: number;
}

function listingOf(spec: DistributionSpec, retention: number): Listing {
  if (!isCompound(spec)) {
    return { threshold: 0, rate: spec.kind === "empirical" ? (spec.rows?.years.length ?? 0) / spec.values.length : 0 };
  }
  const [{ claimRate }, claims] = [spec, distribution(spec.claims)];
  for (let listed = LEAST_LISTED; listed + LEAST_SUMMED < claimRate; listed *= 4) {
    const threshold = claims.tailQuantile(listed / claimRate);
    const isSmooth = claimRate * (claims.survival(0) - claims.survival(threshold)) >= LEAST_SUMMED;
    if (threshold <= retention && isSmooth) return { threshold, rate: claimRate * claims.survival(threshold) };
  }
  return { threshold: 0, rate: claimRate };
}

/** Retentions with the same key are served by the same years. */
export function listingKey(source: Source, retention: number): string {
  return source.map(({ spec }) => listingOf(spec, retention).threshold).join();
}

/** Draws the sum of a Poisson number of claims up to a threshold, from a law with the same three moments. */
function smallClaims(claims: Distribution, threshold: number): (random: Random, claimRate: number) => number {
  const [first, second] = [claims.below(1, threshold), claims.below(2, threshold)];
  let third = threshold * second;
  for (let step = 0.5; step < STEPS; step++) third -= (threshold / STEPS) * claims.below(2, (threshold * step) / STEPS);
  const scale = third / second / 2;
  return (random, claimRate) => {
    const shape = (claimRate * second) / scale ** 2;
    return Math.max(0, claimRate * first + scale * (gammaVariate(random, shape) - shape));
  };
}

/** Draws one year's total, and hands its claims to `list`. */
type YearDrawer = (random: Random, list: (claim: number) => void) => number;

function compoundDrawer(spec: CompoundSpec, { threshold, rate }: Listing): YearDrawer {
  const { claimRate, size } = countsOf(spec);
  const min = threshold * (1 + 4 * Number.EPSILON);
  const isSplit = threshold > 0;
  const large: DistributionSpec = isSplit ? { kind: "truncated", of: spec.claims, min, max: Infinity } : spec.claims;
  const claim: Sampler = rate > 0 ? sampler(large) : () => 0;
  const small = isSplit ? smallClaims(distribution(spec.claims), threshold) : undefined;
  const count = size === Infinity ? poissonSampler(rate) : undefined;
  return (random, list) => {
    const contagion = count ? 1 : gammaVariate(random, size) / size;
    let total = small ? small(random, contagion * claimRate) : 0;
    for (let left = count ? count(random) : poissonVariate(random, contagion * rate); left > 0; left--) {
      const amount = claim(random);
      list(amount);
      total += amount;
    }
    return total;
  };
}

function tableDrawer({ values, weights }: Specs["empirical"], rows: YearRows): YearDrawer {
  const [wholes] = wholeClaims(values.length, [rows]);
  const claims = Array.from(values, () => new Map<number, number>());
  for (let row = 0; row < wholes.length; row++) {
    const event = rows.events?.[row] ?? Number.NaN;
    claims[rows.years[row]].set(Number.isNaN(event) ? -1 - row : event, wholes[row]);
  }
  const drawYear = indexSampler(weights ?? new Float64Array(values.length).fill(1));
  return (random, list) => {
    const year = drawYear(random);
    for (const claim of claims[year].values()) list(claim);
    return values[year];
  };
}

function drawerOf(spec: DistributionSpec, listing: Listing): YearDrawer {
  if (isCompound(spec)) return compoundDrawer(spec, listing);
  return spec.kind === "empirical" && spec.rows ? tableDrawer(spec, spec.rows) : sampler(spec);
}

/** Up to `most` years of a source of one line, with all its claims above a retention. */
export function drawnPool(source: Source, retention: number, most: number, seed: string): YearTable {
  const listings = source.map(({ spec }) => listingOf(spec, retention));
  const rate = listings.reduce((sum, listing) => sum + listing.rate, 0);
  const count = Math.max(SIZE.leastYears, Math.min(most, Math.floor(SIZE.claims / rate)));
  if (count * rate > SIZE.utmostClaims) {
    throw new InputError(
      `about ${rounded(rate, 2)} claims a year reach the lowest layer, which is too many to draw. Raise its retention, or leave out its aggregate terms and the line's correlations.`,
    );
  }
  const drawers = source.map(({ spec }, index) => drawerOf(spec, listings[index]));
  const [{ line, index }] = source;
  const random = new Random(`${seed}/years of part ${index}`);
  const totals = new Float64Array(count);
  let [years, amounts] = [
    new Int32Array(Math.ceil(1.01 * count * rate)),
    new Float64Array(Math.ceil(1.01 * count * rate)),
  ];
  let [year, rows] = [0, 0];
  function list(claim: number): void {
    if (rows === years.length) {
      const full = { years, amounts };
      [years, amounts] = [new Int32Array(2 * rows + 16), new Float64Array(2 * rows + 16)];
      years.set(full.years);
      amounts.set(full.amounts);
    }
    years[rows] = year;
    amounts[rows++] = claim;
  }
  for (; year < count; year++) {
    // Each year has its own stream, so that a law with slightly other parameters meets much the same years.
    random.startPath(year);
    for (const draw of drawers) totals[year] += line.isResult ? -draw(random, list) : draw(random, list);
  }
  const claims = rate > 0 ? { years: years.subarray(0, rows), amounts: amounts.subarray(0, rows) } : undefined;
  return { count, columns: [{ line, totals, rows: claims }] };
}
