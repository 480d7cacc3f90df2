import type { Parameter } from "../../../src/contracts/strategy.js";
import { bookOfSome } from "../../../src/reinsurance/book.js";
import { netOf } from "../../../src/reinsurance/net.js";
import { coversLine, shareALine, stagesOf } from "../../../src/reinsurance/programme.js";
import { claimAmount, yearlyAmount } from "../../../src/reinsurance/ranges.js";
import {
  type Lottery,
  quotaShareCover,
  randomizedCover,
  stopLossCover,
  type Treaty,
} from "../../../src/reinsurance/treaty.js";
import { bookOf, programmeOf, withProgramme } from "../book.js";
import type { Underwriter } from "../model.js";
import { roughLaw } from "../scales.js";

/** One type of treaty. */
export interface TreatyKind {
  /** Its parameters, with the value of each at which nothing is ceded. */
  idle: Record<string, number>;
  /** `model` is under the treaties listed before this one. */
  range(name: string, model: Underwriter, treaty: Treaty): Parameter;
  /** For a treaty on the year's loss. */
  covers?(values: Record<string, number>): Lottery;
}

const SHARE: Parameter = { unit: "share", min: 0, max: 1 };

/** The range of a retention on the loss of a treaty's lines, as the quota shares before it leave that. */
function yearlyRetention(model: Underwriter, treaty: Treaty): Parameter {
  const book = bookOfSome(bookOf(model), (line) => coversLine(treaty, line));
  const before = stagesOf(programmeOf(model)).quotaShares.filter((other) => shareALine(other, treaty));
  const [net, gross] = [before, []].map((programme) => netOf(book, programme).loss({ fineness: 1 / 8, rough: true }));
  return yearlyAmount(net.survival(0) > 0 ? net : gross);
}

function yearlyLimit(model: Underwriter, treaty: Treaty): Parameter {
  const { landmarks: _, plotted: __, ...range } = yearlyRetention(model, treaty);
  return { ...range, scale: roughLaw(withProgramme(model, [])).scale };
}

export const TREATY_KINDS = {
  "stop-loss": {
    idle: { retention: Infinity },
    range: (_, model, treaty) => yearlyRetention(model, treaty),
    covers: ({ retention }) => stopLossCover(retention),
  },
  "randomized-stop-loss": {
    idle: { retention: Infinity, probability: 1 },
    range: (name, model, treaty) => (name === "probability" ? SHARE : yearlyRetention(model, treaty)),
    covers: ({ retention, probability }) => randomizedCover(retention, probability),
  },
  "bounded-stop-loss": {
    idle: { retention: Infinity, limit: Infinity },
    range: (name, model, treaty) => (name === "limit" ? yearlyLimit(model, treaty) : yearlyRetention(model, treaty)),
    covers: ({ retention, limit }) => stopLossCover(retention, limit),
  },
  "quota-share": {
    idle: { retained: 1 },
    range: () => SHARE,
    covers: ({ retained }) => quotaShareCover(retained),
  },
  "excess-of-loss": {
    idle: { retention: Infinity, limit: Infinity },
    range(name, model, treaty) {
      // A free layer sits on top of those listed before it on its lines.
      const below = stagesOf(programmeOf(model)).layers.filter((layer) => shareALine(layer, treaty));
      const min = Math.max(0, ...below.map(({ retention, limit }) => retention + limit));
      return { ...claimAmount(bookOf(model), treaty.lines), ...(name === "retention" && min < Infinity && { min }) };
    },
  },
} satisfies Record<string, TreatyKind>;

export type TreatyType = keyof typeof TREATY_KINDS;
