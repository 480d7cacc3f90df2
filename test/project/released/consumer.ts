// A user's program. scripts/check-package.sh compiles it strictly against the installed package, and runs it.
import { defineStrategy, type Estimate, levelParameter, optimize, parseScenario, report } from "finetti";

const mine = defineStrategy({
  name: "mine",
  models: ["compound-poisson"],
  summary: "a barrier by another name",
  parameters: (model, basis) => ({ level: levelParameter(model, basis) }),
  policy: ({ level }) => ({ zones: level < Infinity ? [{ from: level, payDownTo: level }] : [] }),
});

const claims = { distribution: "exponential", mean: 3 };
const model = { type: "compound-poisson", surplus: 10, premium: 3.5, claimRate: 1, claims };
const scenario = parseScenario({ model, discount: 0.05, strategies: [{ type: "mine" }] }, { plugins: [mine] });
const dividends: Estimate = optimize(scenario).results[0].metrics.dividends;
if (Math.abs(dividends.value - 13.4726) > 1e-4) throw new Error(`dividends of ${dividends.value}`);
if (!(await report(scenario)).includes("<svg")) throw new Error("a report without plots");

// @ts-expect-error The types must be real ones, which refuse an unknown method.
export const mistyped = () => optimize(scenario, { method: "guess" });
