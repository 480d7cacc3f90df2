import { defineStrategy } from "../../src/contracts/strategy.js";
import { describeLevels, type Levels, levelParameters, startingLevels } from "./levels.js";

/** The agreement of Albrecher and Lautscham (2015), for any number of firms. */
export const capitalExchange = defineStrategy<"compound-poisson-group", Levels>({
  name: "capital-exchange",
  models: ["compound-poisson-group"],
  summary: "a firm at its level passes its income to the partners below theirs, and pays out when all are full",
  parameters: levelParameters,
  policy: ({ levels }) => ({ levels, exchange: true }),
  starts: startingLevels,
  describe: ({ levels }, show) => `exchange capital, with ${describeLevels(levels, show)}`,
});
