import type { Engine } from "../../../src/contracts/engine.js";
import { MONTE_CARLO_COST } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { cededOf, type Layer } from "../../../src/reinsurance/treaty.js";
import { counted } from "../../../src/wording.js";
import type { AnnualLoss, AnnualTreaty } from "../model.js";
import { netOfLayer } from "../model.js";
import { accounts, type Exposure, estimates, NO_EXPOSURE } from "./accounts.js";
import { type Bin, simulateYears, type Years } from "./years.js";

/** A quantile is not estimated from fewer years than this on either side of it. */
const LEAST_BEYOND = 10;
/** A sample with less than this share of the loss's variance has missed much of its tail. */
const LEAST_VARIANCE = 0.8;

/** The years of one bin under one cover. */
interface Case extends Bin {
  kept: number;
}

function meanOver(bins: Bin[], value: (bin: Bin, index: number) => number): number {
  return bins.reduce((sum, bin, index) => sum + bin.share * value(bin, index), 0);
}

/**
 * The retained loss's VaR, and its standard error as a quarter of the way to the order statistics that surely bracket
 * it. That needs no density, and stays honest beside an atom.
 */
function valueAtRisk({ count, bins }: Years, { covers }: AnnualTreaty, confidence: number): [number, number, number] {
  const cases = covers
    .flatMap(({ probability, layers }) =>
      bins.map(({ share, loss, spread }): Case => {
        const kept = loss - cededOf(layers, loss);
        const keptSpread = Math.abs(loss + spread - cededOf(layers, loss + spread) - kept);
        return { share: share * probability, loss, spread: keptSpread, kept };
      }),
    )
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.kept - a.kept);
  function withTail(tail: number): Case {
    let beyond = 0;
    for (const each of cases) {
      beyond += each.share;
      if (beyond > tail * (1 + 1e-12)) return each;
    }
    return cases[cases.length - 1];
  }
  const tail = 1 - confidence;
  const reach = 4.5 * Math.sqrt((tail * confidence) / count);
  const [high, middle, low] = [tail - reach, tail, tail + reach].map(withTail);
  return [middle.kept, Math.max(high.kept - middle.kept, middle.kept - low.kept) / 4, middle.spread];
}

function simulatedMetrics(model: AnnualLoss, treaty: AnnualTreaty, years: Years, costOfCapital: number) {
  const { premium, confidence } = model;
  const {
    price = 0,
    recoveries = 0,
    reinstatementPremiums = 0,
  } = treaty.perClaim ? netOfLayer(model, treaty).account(0) : {};
  const loss = { ...model.loss, mean: model.loss.mean - recoveries + reinstatementPremiums };
  const { count, bins } = years;
  const tail = 1 - confidence;
  const [atRisk, atRiskError, binning] = valueAtRisk(years, treaty, confidence);
  const overCovers = (value: (layers: Layer[]) => number): number =>
    treaty.covers.reduce((sum, { probability, layers }) => sum + probability * value(layers), 0);

  // A mean over a tail that the sample has missed has no standard error. What grows with the loss is then taken from
  // the loss's known mean, and only the bounded rest from the sample.
  const variance = meanOver(bins, (bin) => (bin.loss - loss.mean) ** 2);
  const missed = variance < LEAST_VARIANCE * (loss.secondMoment - loss.mean ** 2);
  const farShare = overCovers((layers) => layers.find(({ from, to }) => from < to && to === Infinity)?.share ?? 0);
  const exposures = bins.map((bin): Exposure => {
    const surplus = missed ? bin.loss - loss.mean : 0;
    const excess = (layers: Layer[]): number => bin.loss - cededOf(layers, bin.loss) - atRisk;
    const beyond = overCovers((layers) => Number(excess(layers) > 1e-12 * Math.abs(bin.loss)));
    return {
      ...NO_EXPOSURE,
      ceded: overCovers((layers) => cededOf(layers, bin.loss)) - farShare * surplus,
      // One more year beyond the VaR moves it by this much, times the number of years.
      var: beyond * atRiskError * Math.sqrt(count / (tail * confidence)),
      tvar: (overCovers((layers) => Math.max(0, excess(layers))) - (1 - farShare) * surplus) / tail,
    };
  });
  const mean = (part: keyof Exposure): number => meanOver(bins, (_, index) => exposures[index][part]);
  const exposure = { premium, price, mean: loss.mean, ceded: mean("ceded"), var: atRisk, tvar: atRisk + mean("tvar") };

  // Allow for the bins' width, for a year worse than any seen, and for a VaR that years beyond it do not explain.
  const unseen = (Math.max(bins[bins.length - 1].loss, loss.stopLoss(0) / loss.survival(0)) - loss.mean) / count;
  const explained = Math.sqrt(
    Math.max(0, meanOver(bins, (_, index) => exposures[index].var ** 2) - mean("var") ** 2) / count,
  );
  const allowance = {
    ...NO_EXPOSURE,
    ceded: unseen * overCovers((layers) => Number(layers.some(({ from, to, share }) => from < to && share > 0))),
    var: binning + Math.max(0, atRiskError - explained),
    tvar: (unseen * (1 - farShare) + atRiskError / count) / tail,
  };
  const metrics = estimates(model, costOfCapital, exposure, allowance, "simulation");
  const effects = exposures.map((each) => accounts(model, costOfCapital, each));
  for (const [name, estimate] of Object.entries<Estimate>(metrics)) {
    const centre = meanOver(bins, (_, index) => effects[index][name]);
    const spread = meanOver(bins, (_, index) => (effects[index][name] - centre) ** 2);
    estimate.error = Math.hypot(estimate.error, Math.sqrt(spread / count));
  }
  return metrics;
}

/**
 * Monte Carlo: draws each year's loss, claim by claim for a compound one, applies each cover to it, and sorts what is
 * kept. It takes only the loss's mean from its law, and is tested against the other engines over random treaties.
 */
export const simulationEngine: Engine<"annual-loss"> = {
  method: "simulation",
  cost: () => MONTE_CARLO_COST,
  evaluate(model, treaty, request) {
    const years = simulateYears(model.loss, netOfLayer(model, treaty), request);
    const metrics = simulatedMetrics(model, treaty, years, request.basis.costOfCapital);
    const needed = Math.round(LEAST_BEYOND / Math.min(model.confidence, 1 - model.confidence));
    if (years.count >= needed) return { metrics };
    return {
      metrics: { reinsurancePremium: metrics.reinsurancePremium },
      declined: `${counted(years.count, "simulated year")} cannot show this confidence level, which takes --paths ${needed} or more`,
    };
  },
};
