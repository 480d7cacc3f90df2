// finetti optimize examples/plugins/buffer.yaml --plugin examples/plugins/buffer.mjs
import { defineObjective, defineStrategy, levelParameter } from "finetti";

export const buffer = defineStrategy({
  name: "buffer",
  models: ["compound-poisson", "brownian"],
  summary: "keep a buffer, and pay a share of the surplus above it each year",
  parameters: (model, basis) => ({
    floor: levelParameter(model, basis),
    share: { unit: "a year", min: 0, max: 1 },
  }),
  // Above the floor the yearly rate is share × (surplus − floor).
  policy: ({ floor, share }) => ({ zones: floor < Infinity ? [{ from: floor, rate: -share * floor, share }] : [] }),
  describe: ({ floor, share }, show) =>
    `pay ${show(share, "share")} a year of the surplus above ${show(floor, "money")}`,
});

export const safeDividends = defineObjective({
  name: "safeDividends",
  metrics: ["dividends", "ruinTransform"],
  score: ({ dividends, ruinTransform }) => dividends * (1 - ruinTransform),
});
