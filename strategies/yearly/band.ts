import { bestRule, capitalParameter, showCapital } from "../../models/yearly/scales.js";
import { tieOf } from "../../models/yearly/year-end.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { checkBandLevels, describeBands } from "../dividends/band-levels.js";
import { yearlyBarrier } from "./barrier.js";
import { describeLevel, ofSurplus } from "./rule.js";

/** More bands than this come from the teeth of a list of results, and are no rule to follow. */
const MOST_LEVELS = 7;

export const yearlyBand = defineStrategy<"yearly", { levels: number[] }>({
  name: "band",
  models: ["yearly"],
  summary: "levels b0, a1, b1, …: from each a up to the next, pay out the surplus above its b",
  parameters: (model) => ({ levels: { each: capitalParameter(model) } }),
  policy({ levels }, model) {
    checkBandLevels(levels);
    const tie = tieOf(model);
    return ofSurplus(
      (surplus) => {
        let top = 0;
        while (top + 2 < levels.length && surplus + tie >= levels[top + 1]) top += 2;
        return Math.max(0, surplus - levels[top]);
      },
      ...levels,
    );
  },
  describe: ({ levels }, show, model) =>
    levels.length === 1
      ? describeLevel(levels[0], show, model)
      : describeBands(levels, (level) => showCapital(level, show, model)),
  starts(model, basis) {
    const { levels = [] } = bestRule(model, basis) ?? {};
    const kept = levels.length > MOST_LEVELS ? [...levels.slice(0, MOST_LEVELS - 2), ...levels.slice(-2)] : levels;
    return kept.length > 1 ? [{ levels: kept.slice(-1) }, { levels: kept }] : [];
  },
  contains: [{ strategy: yearlyBarrier, values: ({ level }) => ({ levels: [Number(level)] }) }],
});
