import type { Distribution } from "../../src/distributions/distribution.js";
import { InputError } from "../../src/input-error.js";
import type { ExcessOfLoss } from "../../src/reinsurance/excess-of-loss.js";
import { rounded } from "../../src/wording.js";

/** One year's loss, with capital held against a risk measure of what is retained (Cani 2018, chapter 3). */
export interface AnnualLoss {
  type: "annual-loss";
  loss: Distribution;
  premium: number;
  reinsurerLoading: number;
  confidence: number;
  riskMeasure: "var" | "tvar";
}

/** Of each unit of loss between `from` and `to`, the reinsurer pays `share`. */
export interface Layer {
  from: number;
  to: number;
  share: number;
}

/** What the reinsurer pays of a loss. */
export function cededOf(layers: Layer[], loss: number): number {
  return layers.reduce((sum, { from, to, share }) => sum + share * Math.max(0, Math.min(loss, to) - from), 0);
}

/** A lottery over covers. The probabilities sum to 1, and the layers of one cover do not overlap. */
export interface AnnualTreaty {
  covers: { probability: number; layers: Layer[] }[];
  /** Cover of each claim, which applies first. */
  perClaim?: ExcessOfLoss;
}

export const NO_COVER: AnnualTreaty = { covers: [{ probability: 1, layers: [] }] };

/** Refuses a law with so many gains that it has nothing to reinsure, or no mean for a loading to price. */
export function checkGains(loss: Distribution, premium: number | undefined): void {
  const signs = "Check that losses are the positive amounts";
  if (loss.survival(0) === 0) throw new InputError(`no year has a loss above zero. ${signs}.`, ["model", "loss"]);
  if (premium !== undefined || loss.mean > 0) return;
  const cause = `the mean loss is ${rounded(loss.mean)}, so a loading on it gives no premium`;
  throw new InputError(`${cause}. ${signs}, and give the premium instead.`, ["model", "loading"]);
}

declare module "../../src/contracts/model.js" {
  interface Models {
    "annual-loss": { model: AnnualLoss; policy: AnnualTreaty };
  }
}
