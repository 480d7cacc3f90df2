import type { Distribution } from "../../src/distributions/distribution.js";
import { InputError } from "../../src/input-error.js";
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

/** A lottery over covers. The probabilities sum to 1, and the layers of one cover do not overlap. */
export interface AnnualTreaty {
  covers: { probability: number; layers: Layer[] }[];
}

export const NO_COVER: AnnualTreaty = { covers: [{ probability: 1, layers: [] }] };

function faultOf({ covers }: AnnualTreaty): string | undefined {
  if (!Array.isArray(covers) || !covers.every((cover) => Array.isArray(cover?.layers))) {
    return "be { covers: [{ probability, layers: [{ from, to, share }] }] }";
  }
  const total = covers.reduce((sum, { probability }) => sum + (probability >= 0 ? probability : Number.NaN), 0);
  if (!(Math.abs(total - 1) < 1e-9)) return "give its covers probabilities that are at least 0 and sum to 1";
  for (const { layers } of covers) {
    let reached = 0;
    for (const { from, to, share } of layers.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
      if (!(share >= 0 && share <= 1)) return `cede a share from 0 to 1 of each layer, not ${share}`;
      if (!(from >= reached && to >= from)) {
        return `have layers that rise from 0 without overlap, unlike the one from ${from} to ${to}`;
      }
      reached = to;
    }
  }
  return undefined;
}

/** Refuses a law with so many gains that it has nothing to reinsure, or no mean for a loading to price. */
export function checkGains(loss: Distribution, premium: number | undefined): void {
  const signs = "Check that losses are the positive amounts";
  if (loss.survival(0) === 0) throw new InputError(`no year has a loss above zero. ${signs}.`, ["model", "loss"]);
  if (premium !== undefined || loss.mean > 0) return;
  const cause = `the mean loss is ${rounded(loss.mean)}, so a loading on it gives no premium`;
  throw new InputError(`${cause}. ${signs}, and give the premium instead.`, ["model", "loading"]);
}

/** Refuses what a user's strategy states, unless it is a lottery over layers. */
export function checkTreaty(treaty: AnnualTreaty): void {
  const fault = faultOf(treaty);
  if (fault) throw new InputError(`the strategy's treaty must ${fault}.`);
}

declare module "../../src/contracts/model.js" {
  interface Models {
    "annual-loss": { model: AnnualLoss; policy: AnnualTreaty };
  }
}
