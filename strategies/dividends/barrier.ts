import type { DividendPolicy } from "../../models/one-firm/dividend-policy.js";
import { levelParameter } from "../../models/one-firm/scales.js";
import { barrierStarts } from "../../models/one-firm/solvers/barrier-sweep.js";
import { defineStrategy, type Show } from "../../src/contracts/strategy.js";

export function barrierAt(level: number): DividendPolicy {
  return { zones: level < Infinity ? [{ from: level, payDownTo: level }] : [] };
}

export function describeBarrier(level: number, show: Show): string {
  if (level === Infinity) return "pay no dividends";
  return level === 0 ? "pay out the whole surplus and all income" : `pay out all surplus above ${show(level, "money")}`;
}

export const barrier = defineStrategy({
  name: "barrier",
  models: ["compound-poisson", "brownian"],
  summary: "pay out all surplus above a level",
  parameters: (model, basis) => ({ level: levelParameter(model, basis) }),
  policy: ({ level }) => barrierAt(level),
  starts: (model, basis) => barrierStarts(model, basis).map((level) => ({ level })),
  describe: ({ level }, show) => describeBarrier(level, show),
});
