import { countsOf } from "../../distributions/counts.js";
import { distribution } from "../../distributions/index.js";
import { InputError } from "../../input-error.js";
import { complex } from "../../numerics/complex.js";
import type { Cession } from "../price.js";
import { type ExcessOfLoss, isIdle, lastKink } from "../treaty.js";
import { depthOf, type LayerAxis, type LayerSeries, type LineTerms, layerAxis, ratesWithin } from "./layer-axis.js";
import type { CompoundSpec } from "./lines.js";
import { cededMean } from "./of-claim.js";
import { seriesByCircle } from "./series-circle.js";
import { seriesByRecursion } from "./series-recursion.js";

/** The recursion's work grows with the square of the nodes, and from about here the FFT is quicker. */
const MOST_RECURSED = 200;
/** For a price. The error falls with the square of the step, and is then about 1e-7. */
const PRICING = { nodes: 2000, leastCells: 32, mostNodes: 2 ** 16 };

/** A bound on the relative error of a price, which that lattice leaves. */
export const PRICE_ERROR = 2e-6;

export function layerSeries(axis: LayerAxis, lines: Pick<LineTerms, "within">[]): LayerSeries {
  const rates = lines.map(({ within }) => within);
  return axis.nodes <= MOST_RECURSED ? seriesByRecursion(axis) : seriesByCircle(axis, rates);
}

/** P(sum = node) for the nodes below the last kink. */
export function layerSumMasses(lines: CompoundSpec[], layer: ExcessOfLoss, axis: LayerAxis): Float64Array {
  const terms = lines.map((line): LineTerms => {
    const [{ claimRate, size }, claims] = [countsOf(line), distribution(line.claims)];
    return {
      size,
      largeRate: claimRate * claims.survival(layer.retention),
      within: ratesWithin(claimRate, claims, layer.retention, axis),
      small: complex(0),
      through: complex(claimRate * claims.survival(layer.retention + depthOf(layer))),
    };
  });
  return layerSeries(axis, terms)(terms, complex(1)).filter((_, index) => index % 2 === 0);
}

/** The mean of the year's sum of the claims in a layer, before its aggregate terms. */
export function expectedSum(lines: CompoundSpec[], { retention, limit }: ExcessOfLoss): number {
  const layer = { from: retention, to: retention + limit, share: 1 };
  return lines.reduce((sum, { claimRate, claims }) => sum + claimRate * cededMean(distribution(claims), layer), 0);
}

export function layerCession(lines: CompoundSpec[], layer: ExcessOfLoss): Cession {
  if (isIdle(layer)) return { mean: () => 0 };
  const { limit, reinstatements, reinstatementPremium, aggregateDeductible: deductible } = layer;
  const mean = expectedSum(lines, layer);
  const axis = lastKink(layer) > 0 ? layerAxis(layer, PRICING.nodes, PRICING.leastCells) : undefined;
  if (axis && axis.nodes > PRICING.mostNodes) {
    throw new InputError(
      `the aggregate terms span more than ${PRICING.mostNodes / PRICING.leastCells} times the limit. For unlimited reinstatements, leave reinstatements out; or raise the limit.`,
    );
  }
  let masses: Float64Array | undefined;
  const step = axis?.step ?? 0;
  function limited(cap: number): number {
    if (cap === Infinity) return mean;
    masses ??= axis ? layerSumMasses(lines, layer, axis) : new Float64Array();
    let sum = cap;
    for (let node = 0; node < masses.length && node * step < cap; node++) sum -= masses[node] * (cap - node * step);
    return sum;
  }
  const used = (limits: number): number =>
    limits > 0 ? Math.max(0, Math.min(mean, limited(deductible + limits * limit) - limited(deductible))) : 0;
  return {
    mean: () => used(reinstatements + 1),
    reinstated: () => (reinstatementPremium * used(reinstatements)) / limit,
  };
}
