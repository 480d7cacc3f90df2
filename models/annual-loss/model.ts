import type { Distribution } from "../../src/distributions/distribution.js";
import { singleLine } from "../../src/reinsurance/book.js";
import { type Net, netOf } from "../../src/reinsurance/net.js";
import type { ExcessOfLoss, Lottery } from "../../src/reinsurance/treaty.js";

/** One year's loss, with capital held against a risk measure of what is retained (Cani 2018, chapter 3). */
export interface AnnualLoss {
  type: "annual-loss";
  loss: Distribution;
  premium: number;
  reinsurerLoading: number;
  confidence: number;
  riskMeasure: "var" | "tvar";
}

export interface AnnualTreaty extends Lottery {
  /** Cover of each claim, which applies first. */
  perClaim?: ExcessOfLoss;
}

/** The loss under a treaty's cover of each claim. */
export function netOfLayer({ loss }: Pick<AnnualLoss, "loss">, { perClaim }: AnnualTreaty): Net {
  return netOf(singleLine(loss), perClaim ? [perClaim] : []);
}

declare module "../../src/contracts/model.js" {
  interface Models {
    "annual-loss": { model: AnnualLoss; policy: AnnualTreaty };
  }
}
