import { countsOf } from "../../distributions/counts.js";
import { distribution } from "../../distributions/index.js";
import { InputError } from "../../input-error.js";
import { complex } from "../../numerics/complex.js";
import type { CompoundSpec } from "../book.js";
import type { Cession } from "../price.js";
import type { ExcessOfLoss } from "../treaty.js";
import { depthOf, type LayerAxis, type LayerSeries, type LineTerms, layerAxis, ratesWithin } from "./layer-axis.js";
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

/** The chance that the year's sum of the claims in a layer is at least an amount above 0. */
export function chanceOfSum(lines: CompoundSpec[], layer: ExcessOfLoss, least: number): number {
  const upTo = { ...layer, reinstatements: Infinity, aggregateDeductible: least };
  const masses = layerSumMasses(lines, upTo, layerAxis(upTo, PRICING.nodes, PRICING.leastCells));
  return Math.max(0, 1 - masses.reduce((sum, mass) => sum + mass, 0));
}

/** The mean of the year's sum of the claims in a layer, before its aggregate terms. */
export function expectedSum(lines: CompoundSpec[], { retention, limit }: ExcessOfLoss): number {
  const layer = { from: retention, to: retention + limit, share: 1 };
  return lines.reduce((sum, { claimRate, claims }) => sum + claimRate * cededMean(distribution(claims), layer), 0);
}

/** Of a layer with aggregate terms on independent compound laws. */
export function compoundCession(lines: CompoundSpec[], layer: ExcessOfLoss): Cession {
  const {
    limit,
    reinstatements,
    reinstatementPremium,
    reinstatementPremiums: each,
    aggregateDeductible: deductible,
  } = layer;
  const mean = expectedSum(lines, layer);
  const axis = layerAxis(layer, PRICING.nodes, PRICING.leastCells);
  if (axis.nodes > PRICING.mostNodes) {
    throw new InputError(
      `the aggregate terms span more than ${PRICING.mostNodes / PRICING.leastCells} times the limit. For unlimited reinstatements, leave reinstatements out; or raise the limit.`,
    );
  }
  let masses: Float64Array | undefined;
  const { step } = axis;
  function limited(cap: number): number {
    if (cap === Infinity) return mean;
    masses ??= layerSumMasses(lines, layer, axis);
    let sum = cap;
    for (let node = 0; node < masses.length && node * step < cap; node++) sum -= masses[node] * (cap - node * step);
    return sum;
  }
  const used = (limits: number): number =>
    limits > 0 ? Math.max(0, Math.min(mean, limited(deductible + limits * limit) - limited(deductible))) : 0;
  return {
    mean: () => used(reinstatements + 1),
    reinstated: () =>
      (each?.reduce((sum, cost, index) => sum + cost * (used(index + 1) - used(index)), 0) ??
        reinstatementPremium * used(reinstatements)) / limit,
  };
}
