import type { CompoundPoisson } from "../../models/one-firm/model.js";
import { levelParameter } from "../../models/one-firm/scales.js";
import { bandPolicy, optimalBands } from "../../models/one-firm/solvers/optimal-bands.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { checkBandLevels, describeBands } from "./band-levels.js";
import { barrier, describeBarrier } from "./barrier.js";

/** The levels of `optimalBands` are known to within this factor. */
const GRID_SLACK = 1.1;
/** Shares of the surplus, or of the barrier if that is lower, from which a low band is tried. */
const LOW_BANDS = [0.05, 0.15, 0.4, 1];

/** A barrier that a limit has pushed up may gain from winding the firm up once it has fallen low. */
function lowBands(level: number, { surplus, claims }: CompoundPoisson): number[][] {
  const top = Math.min(level, surplus || claims.mean);
  return level > 0 ? LOW_BANDS.map((share) => [0, share * top, level]) : [];
}

/** No dividend rule pays more than the best band strategy (Gerber 1969). */
export const band = defineStrategy<"compound-poisson", { levels: number[] }>({
  name: "band",
  models: ["compound-poisson"],
  summary: "levels b0, a1, b1, …: keep the surplus from each a up to the next b, and else pay down to the b below",
  parameters(model, basis) {
    const level = levelParameter(model, basis);
    // A band that starts just above the surplus pays a lump sum today.
    return { levels: { each: { ...level, kinks: [...(level.kinks ?? []), model.surplus] } } };
  },
  policy({ levels }) {
    checkBandLevels(levels);
    return bandPolicy(levels);
  },
  starts(model, basis) {
    const levels = optimalBands(model, basis);
    // The surplus never rises into a band from below, so one that starts above it changes nothing.
    const isReached = (index: number): boolean => index === 0 || levels[index - 1] <= GRID_SLACK * model.surplus;
    return levels.flatMap((_, index) =>
      index % 2 === 0 && isReached(index) ? { levels: levels.slice(0, index + 1) } : [],
    );
  },
  contains: [
    {
      strategy: barrier,
      values: ({ level }, model) =>
        [[level as number], ...lowBands(level as number, model)].map((levels) => ({ levels })),
    },
  ],
  describe: ({ levels }, show) =>
    levels.length === 1 ? describeBarrier(levels[0], show) : describeBands(levels, show),
});
