import { expect, test } from "vitest";
import { evaluate, optimize, parseScenario } from "../../../index.js";
import { expectClose } from "../../close.js";

const METRICS = ["profit", "reinsurancePremium", "retainedRisk", "retainedTvar"];
const LOGNORMAL = {
  distribution: "compound",
  claimRate: 6,
  dispersion: 1.8,
  claims: { distribution: "lognormal", meanlog: 2, sdlog: 1.1 },
};

function scenarioOf(loss, strategy) {
  const model = { type: "annual-loss", loss, loading: 0.2, reinsurerLoading: 0.3, confidence: 0.99 };
  return parseScenario({
    model,
    costOfCapital: 0.06,
    metrics: METRICS,
    strategies: [{ type: "excess-of-loss", ...strategy }],
  });
}

test("claims of one size under one reinstatement are settled as by counting them", () => {
  const loss = { distribution: "compound", claimRate: 2, claims: { distribution: "empirical", values: [100] } };
  const layer = {
    retention: 40,
    limit: 50,
    reinstatements: 1,
    reinstatementPremium: 1,
    aggregateDeductible: 20,
    premium: 25,
  };
  const { retainedRisk, profit } = evaluate(scenarioOf(loss, layer)).results[0].metrics;
  const kept = (claims) => {
    const sum = Math.max(0, 50 * claims - 20);
    return 100 * claims - Math.min(sum, 100) + 25 * Math.min(sum / 50, 1);
  };
  let [mean, chance] = [0, Math.exp(-2)];
  for (let claims = 0; claims < 40; chance *= 2 / ++claims) mean += chance * kept(claims);
  // Six claims or fewer have a chance of 99.5%, and five or fewer of 98.3%.
  expectClose(retainedRisk.value, kept(6), 1e-12);
  expectClose(profit.value, 240 - 25 - mean - (0.06 * (kept(6) - 240 + 25)) / 0.94, 1e-9);
});

test.each([
  ["a plain layer", LOGNORMAL, { retention: 20, limit: 60 }],
  [
    "unlimited paid reinstatements",
    LOGNORMAL,
    { retention: 20, limit: 60, reinstatementPremium: 1, aggregateDeductible: 15 },
  ],
  ["a deductible without a limit", LOGNORMAL, { retention: 30, aggregateDeductible: 25 }],
  [
    "two books beside a normal line",
    {
      distribution: "sum",
      parts: [LOGNORMAL, { ...LOGNORMAL, dispersion: 1, claimRate: 2 }, { distribution: "normal", mean: 50, sd: 20 }],
    },
    { retention: 20, limit: 40, reinstatements: 1, reinstatementPremium: 0.5 },
  ],
])("the transform and the simulator agree on %s", (_, loss, layer) => {
  const [solved, simulated] = [{ tolerance: 1e-3 }, { method: "simulation", paths: 100_000 }].map(
    (options) => evaluate(scenarioOf(loss, layer), options).results[0].metrics,
  );
  for (const name of METRICS)
    expectClose(simulated[name].value, solved[name].value, 0, 4 * simulated[name].error + solved[name].error);
});

test("a layer needs claims, and a quote needs fixed parameters", () => {
  expect(() => optimize(scenarioOf({ distribution: "exponential", mean: 1 }, {}))).toThrow(/has no claims/);
  expect(() => scenarioOf(LOGNORMAL, { premium: 3 })).toThrow(/retention would be searched/);
});

test("in the compound Poisson model, a quoted layer leaves the firm with the claims and premium worked out by hand", () => {
  const dividends = (values, premium, reinsurance) => {
    const model = {
      type: "compound-poisson",
      surplus: 10,
      premium,
      claimRate: 1,
      claims: { distribution: "empirical", values },
    };
    return evaluate(
      parseScenario({
        model,
        discount: 0.05,
        metrics: ["dividends"],
        strategies: [{ type: "barrier", level: 15, reinsurance }],
      }),
    ).results[0].metrics.dividends.value;
  };
  const net = dividends([1, 3, 3, 7], 5.5);
  expectClose(dividends([1, 4, 8, 12], 9, { type: "excess-of-loss", retention: 3, limit: 5, premium: 3.5 }), net, 1e-9);
  expectClose(
    dividends([1, 4, 8, 12], 8.8, { type: "excess-of-loss", retention: 3, limit: 5, loading: 0.2 }),
    net,
    1e-9,
  );
});
