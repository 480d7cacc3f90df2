import type { AnnualLoss } from "../../models/annual-loss/model.js";
import type { Basis } from "../../src/contracts/basis.js";
import type { Parameter } from "../../src/contracts/strategy.js";
import { memoized } from "../../src/numerics/memoize.js";

/** Treaties cover losses only, so a quantile among the gains stands for a retention of 0. */
export const asRetention = (quantile: number): number => Math.max(0, quantile);

const LANDMARKS = 8;
/** The first landmark lies just inside the bulk of the loss, which exceeds it with this chance. */
const FIRST_TAIL = 0.99;
/** An amount is searched up to this many times the VaR. Cover beyond that saves no capital. */
const FAR = 20;
const known = new WeakMap<AnnualLoss, Map<string, number[]>>();
const ranges = new WeakMap<AnnualLoss, Map<string, Parameter>>();

/** Quantiles of the loss up to its VaR, the last. They show the search a big book, which lies in a narrow range. */
export function quantilesOf(model: AnnualLoss): number[] {
  const { loss, confidence } = model;
  return memoized(known, model, "", 1, () => {
    const tails = Array.from({ length: LANDMARKS }, (_, index) => (1 - confidence) ** (index / LANDMARKS) * FIRST_TAIL);
    return [...tails.map(loss.tailQuantile), loss.quantile(confidence)].map(asRetention);
  });
}

export function grossVar(model: AnnualLoss): number {
  return quantilesOf(model)[LANDMARKS];
}

/** An amount of the year's loss. At Infinity, a retention buys nothing and a limit is no limit. */
function amountParameter(model: AnnualLoss): Parameter {
  const { loss } = model;
  const usual = loss.stopLoss(0) / loss.survival(0);
  const far = FAR * Math.max(usual, grossVar(model));
  return { unit: "money", min: 0, max: Infinity, scale: Math.min(usual, grossVar(model) || usual) / 2, far };
}

/** The losses that a plot shows: from the least that is likely to somewhat beyond the VaR. */
function likelyLosses(model: AnnualLoss): [number, number] {
  const [least, most] = [quantilesOf(model)[0], grossVar(model) || model.loss.stopLoss(0) / model.loss.survival(0)];
  const low = least < most / 4 || least === most ? 0 : least;
  return [low, most + (most - low) / 4];
}

export function retentionParameter(model: AnnualLoss): Parameter {
  return memoized(ranges, model, "retention", 2, () => {
    const leastCapital = asRetention(model.loss.tailQuantile(1 / (1 + model.reinsurerLoading + 1e-9)));
    return {
      ...amountParameter(model),
      landmarks: [leastCapital, ...quantilesOf(model)],
      plotted: likelyLosses(model),
    };
  });
}

export function limitParameter(model: AnnualLoss): Parameter {
  return memoized(ranges, model, "limit", 2, () => {
    const [low, high] = likelyLosses(model);
    const landmarks = quantilesOf(model).flatMap((quantile, index) => (index % 2 ? [grossVar(model) - quantile] : []));
    return { ...amountParameter(model), landmarks, plotted: [0, high - low] };
  });
}

/** What a unit of expected ceded loss costs, in units of retained risk: 1 + θ / r in Cani (2018), equation 3.8. */
export function priceInRisk({ reinsurerLoading }: AnnualLoss, { costOfCapital }: Basis): number {
  return costOfCapital > 0 ? 1 + reinsurerLoading / costOfCapital : 1 + reinsurerLoading;
}

/** The retention at which the last unit of cover saves as much capital cost as it costs. */
export function balancedRetention(model: AnnualLoss, basis: Basis): number {
  return asRetention(model.loss.tailQuantile(Math.min(1 - 1e-12, 1 / priceInRisk(model, basis))));
}
