import type { AnnualLoss } from "../../models/annual-loss/model.js";
import type { Basis } from "../../src/contracts/basis.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { randomizedCover } from "../../src/reinsurance/treaty.js";
import { covering, stopLoss } from "./plain.js";
import { asRetention, balancedRetention, grossVar, priceInRisk, quantilesOf, retentionParameter } from "./retention.js";

/** Keeps a start from landing a last bit short of an atom, or of the probability that holds the VaR to it. */
const NUDGE = 1 + 1e-14;
const BEST_ATOMS = 20;

/** The least probability of cover that holds the retained VaR to the retention (Cani 2018, equation 3.9). */
function leastProbability({ loss, confidence }: AnnualLoss, retention: number): number {
  return Math.max(0, 1 - (1 - confidence) / loss.survival(retention));
}

/** Along the ridge, the profit jumps up at each atom of the loss. These are the highest teeth, by equation 3.10. */
function bestAtoms(model: AnnualLoss, basis: Basis): number[] {
  const { loss } = model;
  const price = priceInRisk(model, basis);
  const burden = (atom: number): number => atom + price * leastProbability(model, atom) * loss.stopLoss(atom);
  const atoms = loss.atoms.values.filter((atom) => atom >= 0 && atom < grossVar(model));
  const burdens = atoms.map(burden);
  const cutoff = burdens.toSorted()[Math.min(BEST_ATOMS, atoms.length) - 1];
  return [...atoms.filter((_, index) => burdens[index] <= cutoff).subarray(0, BEST_ATOMS)];
}

/** Cani (2018), chapter 3: a lottery, drawn once the loss is known, decides whether a stop-loss applies. */
export const randomizedStopLoss = defineStrategy({
  name: "randomized-stop-loss",
  models: ["annual-loss"],
  summary: "with some probability, cede the year's loss above a retention",
  parameters: (model) => ({ retention: retentionParameter(model), probability: { unit: "share", min: 0, max: 1 } }),
  ...covering(({ retention, probability }) => randomizedCover(retention, probability)),
  starts(model, basis) {
    const balanced = balancedRetention(model, basis);
    const onRidge = [0, balanced, ...quantilesOf(model), ...bestAtoms(model, basis)].map((retention) => ({
      retention: retention * NUDGE,
      probability: leastProbability(model, retention) * NUDGE,
    }));
    return [{ retention: balanced, probability: 1 }, ...onRidge];
  },
  contains: [{ strategy: stopLoss, values: ({ retention }) => ({ retention: retention as number, probability: 1 }) }],
  ridges: (model) => [
    { parameter: "probability", value: ({ retention }) => leastProbability(model, retention) },
    {
      parameter: "retention",
      value({ probability }) {
        const tail = (1 - model.confidence) / (1 - probability);
        return tail < 1 ? asRetention(model.loss.tailQuantile(tail)) : 0;
      },
    },
  ],
});
