import { noTransfers } from "../models/brownian-pair/model.js";
import { defineStrategy, type Strategy } from "../src/contracts/strategy.js";
import { InputError } from "../src/input-error.js";
import { rounded } from "../src/wording.js";

const pairNone = defineStrategy({
  name: "none",
  models: ["brownian-pair"],
  summary: "each firm keeps its own drift",
  parameters: () => ({}),
  policy: (_, pair) => noTransfers(pair),
  describe: () => "make no transfers",
});

/** The rule of Grandits and Klein (2021). `overdraft` is their δ: the giver's drift is −δ times its volatility. */
const pushBottom = defineStrategy({
  name: "push-bottom",
  models: ["brownian-pair"],
  summary: "give all the drift allowed to the firm with the lower surplus / volatility",
  parameters: () => ({}),
  terms: { overdraft: { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, default: 0 } },
  policy({ overdraft }, { firms: [first, second] }) {
    const joint = first.drift + second.drift;
    const least = -joint / (first.volatility + second.volatility);
    // Without a joint profit every rule ends in ruin, and saying so helps more than a refusal of the default.
    if (joint > 0 && overdraft <= least) {
      throw new InputError(
        `it must be above ${rounded(least)}, minus the joint drift over the sum of the volatilities, but is ${overdraft}. The firms would keep more than they earn. Raise it.`,
        ["overdraft"],
      );
    }
    return { driftWhenLower: joint + overdraft * second.volatility, driftWhenHigher: -overdraft * first.volatility };
  },
  describe({ overdraft }, show, { firms }) {
    const rule = "to whichever firm has the lower surplus / volatility";
    if (overdraft === 0) return `give the whole joint drift ${rule}`;
    const [first, second] = firms.map(({ volatility }) => show(Math.abs(overdraft) * volatility, "money a year"));
    const amounts = first === second ? first : `${first} (firm 1) or ${second} (firm 2)`;
    return `give the joint drift ${rule}, while the other ${overdraft > 0 ? "loses" : "keeps"} ${amounts}`;
  },
  motto: ({ overdraft }) =>
    overdraft === 0 ? "pool the firms' expected profits, and pass them to whichever is nearer to ruin" : undefined,
});

export const brownianPairStrategies: Strategy[] = [pairNone, pushBottom];
