import { defineStrategy } from "../../src/contracts/strategy.js";
import { describeLevels, type Levels, levelParameters, startingLevels } from "./levels.js";

export const groupBarrier = defineStrategy<"compound-poisson-group", Levels>({
  name: "barrier",
  models: ["compound-poisson-group"],
  summary: "each firm stands alone, and pays out all surplus above its level",
  parameters: levelParameters,
  policy: ({ levels }) => ({ levels, exchange: false }),
  starts: startingLevels,
  describe: ({ levels }, show) => `let each firm stand alone, with ${describeLevels(levels, show)}`,
});
