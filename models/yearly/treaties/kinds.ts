import type { Parameter, Show } from "../../../src/contracts/strategy.js";
import { refined } from "../../../src/distributions/compound-refine.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { claimAmount } from "../../../src/reinsurance/claim-amount.js";
import { isIdle } from "../../../src/reinsurance/excess-of-loss.js";
import type { AnnualTreaty, Layer } from "../../annual-loss/model.js";
import type { YearCover, Yearly } from "../model.js";
import { roughLaw } from "../scales.js";

/** One type of treaty. */
export interface TreatyKind {
  /** Its parameters, with the value of each at which nothing is ceded. */
  idle: Record<string, number>;
  range(name: string, model: Yearly & { loss: Distribution }): Parameter;
  /** For a treaty on the year's loss. */
  covers?(values: Record<string, number>): AnnualTreaty["covers"];
}

/** The tails of a law at whose quantiles the scan looks. A big book lies in a narrow range, which it would step over. */
const TAILS = [0.9, 0.5, 0.1, 0.01, 1e-3];
/** Beyond the amount that is exceeded this seldom, a retention buys nothing that matters. */
const REMOTE = 1e-6;
const SHARE: Parameter = { unit: "share", min: 0, max: 1 };

const known = new WeakMap<Distribution, Parameter>();

function yearlyAmount({ loss }: { loss: Distribution }): Parameter {
  const law = refined(loss, 1 / 8);
  const usual = law.stopLoss(0) / law.survival(0);
  const range: Parameter = known.get(loss) ?? {
    unit: "money",
    min: 0,
    max: Infinity,
    scale: usual,
    far: Math.max(2 * usual, law.tailQuantile(REMOTE * law.survival(0))),
    landmarks: TAILS.map((tail) => law.tailQuantile(tail * law.survival(0))),
    plotted: [Math.max(0, law.tailQuantile(0.5)), law.tailQuantile(1e-3 * law.survival(0))],
  };
  known.set(loss, range);
  return range;
}

/** The range of a limit on the year's loss. */
function yearlyLimit(model: Yearly & { loss: Distribution }): Parameter {
  const { landmarks: _, plotted: __, ...range } = yearlyAmount(model);
  return { ...range, scale: roughLaw({ ...model, layers: [], cover: undefined }).scale };
}

function above(retention: number, limit = Infinity): Layer[] {
  return retention < Infinity ? [{ from: retention, to: retention + limit, share: 1 }] : [];
}

export const TREATY_KINDS = {
  "stop-loss": {
    idle: { retention: Infinity },
    range: (_, model) => yearlyAmount(model),
    covers: ({ retention }) => [{ probability: 1, layers: above(retention) }],
  },
  "randomized-stop-loss": {
    idle: { retention: Infinity, probability: 1 },
    range: (name, model) => (name === "probability" ? SHARE : yearlyAmount(model)),
    covers: ({ retention, probability }) => [
      { probability, layers: above(retention) },
      { probability: 1 - probability, layers: [] },
    ],
  },
  "bounded-stop-loss": {
    idle: { retention: Infinity, limit: Infinity },
    range: (name, model) => (name === "limit" ? yearlyLimit(model) : yearlyAmount(model)),
    covers: ({ retention, limit }) => [{ probability: 1, layers: above(retention, limit) }],
  },
  "quota-share": {
    idle: { retained: 1 },
    range: () => SHARE,
    covers: ({ retained }) => [{ probability: 1, layers: [{ from: 0, to: Infinity, share: 1 - retained }] }],
  },
  "excess-of-loss": {
    idle: { retention: Infinity, limit: Infinity },
    range(name, { loss, layers }) {
      // A free layer sits on top of those listed before it.
      const tops = layers.filter((layer) => !isIdle(layer)).map(({ retention, limit }) => retention + limit);
      const min = Math.max(0, ...tops);
      return { ...claimAmount(loss), ...(name === "retention" && min < Infinity && { min }) };
    },
  },
} satisfies Record<string, TreatyKind>;

export type TreatyType = keyof typeof TREATY_KINDS;

/** A treaty on the year's loss as a lower-case command. */
export function describeCover({ covers, price }: YearCover, show: Show): string {
  const [{ probability, layers }] = covers;
  const [layer] = layers;
  if (!layer || probability === 0 || layer.share === 0 || layer.from === layer.to)
    return "buy no cover of the year's loss";
  const { from, to, share } = layer;
  const terms =
    "premium" in price
      ? ` for ${show(price.premium, "money")}`
      : "commission" in price
        ? ` at a commission of ${show(price.commission, "share")}`
        : "";
  if (share < 1) return `keep ${show(1 - share, "share")} of the year's loss${terms}`;
  const limit = to < Infinity ? ` up to a limit of ${show(to - from, "money")}` : "";
  const chance = probability < 1 ? ` with probability ${show(probability, "share")}` : "";
  return `cede the year's loss${from > 0 ? ` above ${show(from, "money")}` : ""}${limit}${chance}${terms}`;
}
