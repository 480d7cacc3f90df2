import { definitionOf } from "../../../src/distributions/definitions.js";
import type { Distribution, DistributionSpec } from "../../../src/distributions/distribution.js";
import { meanSize } from "../../../src/distributions/partial-moments.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import type { CoveredBook } from "../../../src/reinsurance/draw-year.js";
import { drawsPerYear, yearSampler } from "../../../src/reinsurance/draw-year.js";
import type { Net } from "../../../src/reinsurance/net.js";
import { treatyKey } from "../../../src/reinsurance/treaty.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { type Settings, simulate } from "../../../src/solvers/monte-carlo/simulate.js";

/** Between two quantiles of the loss lie this many even bins. */
const BINS = 32;
const QUANTILES = 128;
const FAR_QUANTILES = 30;

/** Simulated years whose losses are nearly equal. */
export interface Bin {
  share: number;
  /** The mean of their losses, and the standard deviation. */
  loss: number;
  spread: number;
}

export interface Years {
  count: number;
  /** By rising loss. */
  bins: Bin[];
}

function binStart(knots: number[], bin: number): number {
  const knot = Math.floor(bin / BINS);
  return knots[knot] + ((knots[knot + 1] ?? knots[knot]) - knots[knot]) * ((bin % BINS) / BINS);
}

/** Sums, for each bin, the count of losses and the first two powers of their distance from its start. */
export const annualLosses: Kernel<{ loss: CoveredBook; knots: number[] }> = {
  name: "annual-losses",
  run({ loss, knots }, random, paths) {
    const draw = yearSampler(loss);
    const sums = new Float64Array(3 * (BINS * (knots.length - 1) + 1));
    for (let path = 0; path < paths; path++) {
      const amount = draw(random);
      const knot = Math.max(0, firstIndex(knots.length, (index) => knots[index] > amount) - 1);
      const place = knot + 1 < knots.length ? (amount - knots[knot]) / (knots[knot + 1] - knots[knot]) : 0;
      const bin = BINS * knot + Math.max(0, Math.min(BINS - 1, Math.floor(BINS * place)));
      const distance = amount - binStart(knots, bin);
      sums[3 * bin]++;
      sums[3 * bin + 1] += distance;
      sums[3 * bin + 2] += distance * distance;
    }
    return sums;
  },
};

/**
 * Quantiles spaced so that each bin is the same fraction of a standard error wide. They only place the bins: were the
 * law wrong, the simulation would be coarser but still right.
 */
function knotsOf(loss: Distribution): number[] {
  const tails = Array.from({ length: QUANTILES }, (_, index) => Math.cos((Math.PI / 2) * (index / QUANTILES)) ** 2);
  const far = Array.from({ length: FAR_QUANTILES }, (_, index) => tails[QUANTILES - 1] * 0.7 ** (index + 1));
  const gains = loss.min < 0 ? [...far.map((tail) => 1 - tail), 1] : [];
  const quantiles = [...tails.slice(1), ...far, ...gains].map(loss.tailQuantile).filter(Number.isFinite);
  // The knot just above 0 keeps the years without a loss in a bin of their own.
  return [...new Set([0, 1e-12 * meanSize(loss), ...quantiles])].sort((a, b) => a - b);
}

function stepsOf(spec: DistributionSpec): number {
  if (spec.kind === "mixture") return spec.components.reduce((sum, { weight, of }) => sum + weight * stepsOf(of), 1);
  if (spec.kind === "sum") return spec.parts.reduce((sum, part) => sum + stepsOf(part), 0);
  if (spec.kind !== "compound") return "of" in spec ? 1 + stepsOf(spec.of) : 1;
  return definitionOf(spec.claims).sumSampler ? 3 : 2 + spec.claimRate * stepsOf(spec.claims);
}

const simulated = new WeakMap<Distribution, { key: string; years: Years }>();

/** Simulates years of a loss into a fine histogram, once for all the treaties that are tried on it. */
export function simulateYears(loss: Distribution, net: Net, settings: Settings): Years {
  const key = `${settings.paths}/${settings.seed}/${net.programme.map(treatyKey)}`;
  const known = simulated.get(loss);
  if (known?.key === key) return known.years;
  const knots = knotsOf(loss);
  const { paths, sums } = simulate(
    {
      kernel: annualLosses,
      input: { loss: net.covered, knots },
      stepsPerPath: 3 + (net.programme.length ? drawsPerYear(net.book) : stepsOf(loss.spec)),
      task: "simulating years",
    },
    { ...settings, rough: false },
  );
  const bins: Bin[] = [];
  for (let bin = 0; 3 * bin < sums.length; bin++) {
    const [count, distance, square] = sums.subarray(3 * bin, 3 * bin + 3);
    const spread = Math.sqrt(Math.max(0, square / count - (distance / count) ** 2));
    if (count) bins.push({ share: count / paths, loss: binStart(knots, bin) + distance / count, spread });
  }
  simulated.set(loss, { key, years: { count: paths, bins } });
  return { count: paths, bins };
}
