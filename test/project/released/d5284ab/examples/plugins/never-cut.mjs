// finetti optimize examples/plugins/never-cut.yaml --plugin examples/plugins/never-cut.mjs
import { capitalParameter, defineStrategy } from "finetti";

export const neverCut = defineStrategy({
  name: "never-cut",
  models: ["yearly"],
  summary: "never cut the dividend, unless that would take capital below a floor",
  parameters: (model) => ({ floor: capitalParameter(model), share: { unit: "share", min: 0, max: 1 } }),
  // The rule reads last year's dividend, so it is simulated.
  policy:
    ({ floor, share }) =>
    ({ surplus, lastDividend }) => {
      const spare = Math.max(0, surplus - floor);
      return Math.min(spare, Math.max(lastDividend, share * spare));
    },
  describe: ({ floor, share }, show) =>
    `pay last year's dividend or ${show(share, "share")} of the surplus above ${show(floor, "money")}, whichever is more, and cut it only to keep that floor`,
});
