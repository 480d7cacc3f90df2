import { noTransfers } from "../../models/brownian-pair/model.js";
import { defineStrategy } from "../../src/contracts/strategy.js";

export const pairNone = defineStrategy({
  name: "none",
  models: ["brownian-pair"],
  summary: "each firm keeps its own drift",
  parameters: () => ({}),
  policy: (_, pair) => noTransfers(pair),
  describe: () => "make no transfers",
});
