import type { Parameter } from "../../../src/contracts/strategy.js";
import { refined } from "../../../src/distributions/compound-refine.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { claimAmount } from "../../../src/reinsurance/claim-amount.js";
import {
  isIdle,
  type Lottery,
  quotaShareCover,
  randomizedCover,
  stopLossCover,
} from "../../../src/reinsurance/treaty.js";
import type { Yearly } from "../model.js";
import { roughLaw } from "../scales.js";

/** One type of treaty. */
export interface TreatyKind {
  /** Its parameters, with the value of each at which nothing is ceded. */
  idle: Record<string, number>;
  range(name: string, model: Yearly & { loss: Distribution }): Parameter;
  /** For a treaty on the year's loss. */
  covers?(values: Record<string, number>): Lottery;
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

export const TREATY_KINDS = {
  "stop-loss": {
    idle: { retention: Infinity },
    range: (_, model) => yearlyAmount(model),
    covers: ({ retention }) => stopLossCover(retention),
  },
  "randomized-stop-loss": {
    idle: { retention: Infinity, probability: 1 },
    range: (name, model) => (name === "probability" ? SHARE : yearlyAmount(model)),
    covers: ({ retention, probability }) => randomizedCover(retention, probability),
  },
  "bounded-stop-loss": {
    idle: { retention: Infinity, limit: Infinity },
    range: (name, model) => (name === "limit" ? yearlyLimit(model) : yearlyAmount(model)),
    covers: ({ retention, limit }) => stopLossCover(retention, limit),
  },
  "quota-share": {
    idle: { retained: 1 },
    range: () => SHARE,
    covers: ({ retained }) => quotaShareCover(retained),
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
