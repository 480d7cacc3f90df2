import { levelParameter } from "../../models/one-firm/scales.js";
import { bandPolicy, optimalBands } from "../../models/one-firm/solvers/optimal-bands.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { InputError } from "../../src/input-error.js";
import { describeBarrier } from "./barrier.js";

/** No dividend rule pays more than the best band strategy (Gerber 1969). */
export const band = defineStrategy<"compound-poisson", { levels: number[] }>({
  name: "band",
  models: ["compound-poisson"],
  summary: "levels b0, a1, b1, …: keep the surplus from each a up to the next b, and else pay down to the b below",
  parameters: (model, basis) => ({ levels: { each: levelParameter(model, basis) } }),
  policy({ levels }) {
    if (levels.length % 2 === 0 || levels.some((level, index) => level < levels[index - 1])) {
      throw new InputError(
        "a band's levels must be an odd number of rising values. Write them as [b0], [b0, a1, b1], and so on.",
        ["levels"],
      );
    }
    return bandPolicy(levels);
  },
  starts(model, basis) {
    const levels = optimalBands(model, basis);
    return levels.flatMap((_, index) => (index % 2 ? [] : { levels: levels.slice(0, index + 1) }));
  },
  describe({ levels }, show) {
    if (levels.length === 1) return describeBarrier(levels[0], show);
    const steps = levels.flatMap((level, index) => {
      if (index % 2 || level === Infinity) return [];
      const next = levels[index + 1] ?? Infinity;
      if (next === Infinity) return `pay out all surplus above ${show(level, "money")}`;
      return `pay down to ${show(level, "money")} when the surplus is between that and ${show(next, "money")}`;
    });
    return steps.reverse().join(", and ");
  },
});
