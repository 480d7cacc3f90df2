import { expect, test } from "vitest";
import { evaluate, optimize, parseScenario } from "../../../index.js";
import { expectClose } from "../../close.js";

const book = (more) => ({
  type: "compound-poisson",
  surplus: 15,
  premium: 13,
  claimRate: 10,
  claims: { distribution: "lognormal", mean: 1, sd: 2.5 },
  ...more,
});
const scenarioOf = (model, strategies, objective = { maximize: "dividends" }) =>
  parseScenario({ model, discount: 0.1, strategies, objective, metrics: ["dividends", "lifetime", "ruinTransform"] });

test("a quota share only rescales the claims and lowers the premium", () => {
  const reinsurance = { type: "quota-share", loading: 0.4, retained: 0.6 };
  const net = book({ premium: 13 - 1.4 * 10 * 0.4, claims: { distribution: "lognormal", mean: 0.6, sd: 1.5 } });
  const covered = optimize(
    scenarioOf(book({}), [
      { type: "barrier", reinsurance },
      { type: "affine", reinsurance },
    ]),
  );
  const rescaled = optimize(scenarioOf(net, [{ type: "barrier" }, { type: "affine" }]));
  expectClose(covered.results[0].parameters.level, rescaled.results[0].parameters.level, 1e-3);
  expectClose(covered.results[1].parameters.q, rescaled.results[1].parameters.q, 1e-3);
  for (const index of [0, 1]) expectClose(covered.results[index].score, rescaled.results[index].score, 1e-6);
});

test("the joint search finds the best of the rescaled books, each solved in closed form", () => {
  const exponential = (mean, premium) => book({ surplus: 3, premium, claims: { distribution: "exponential", mean } });
  const strategy = { type: "barrier", reinsurance: { type: "quota-share", loading: 0.33 } };
  // For dividends alone a quota share never pays, so survival gets a weight.
  const objective = { maximize: { dividends: 1, discountedLifetime: 5 } };
  const [joint] = optimize(scenarioOf(exponential(1, 13), [strategy], objective)).results;
  const shares = Array.from({ length: 41 }, (_, index) => 0.2 + index / 50);
  const scores = shares.map(
    (share) =>
      optimize(scenarioOf(exponential(share, 13 - 13.3 * (1 - share)), [{ type: "barrier" }], objective)).results[0]
        .score,
  );
  const most = Math.max(...scores);
  expect(scores.at(-1)).toBeLessThan(0.99 * most);
  expect(joint.score).toBeGreaterThanOrEqual(most * (1 - 1e-9));
  expectClose(joint.score, most, 1e-3);
  expectClose(joint.parameters.reinsurance.retained, shares[scores.indexOf(most)], 0, 0.02);
});

test("simulation confirms the best excess of loss with its barrier, and its neighbours pay less", () => {
  const treaty = { type: "excess-of-loss", loading: 0.4 };
  const large = book({
    surplus: 60,
    premium: 130,
    claimRate: 100,
    claims: { distribution: "lognormal", mean: 1, sd: 4 },
  });
  const [joint] = optimize(scenarioOf(large, [{ type: "barrier", reinsurance: treaty }]), {
    verify: true,
    paths: 4000,
  }).results;
  for (const name of ["dividends", "lifetime", "ruinTransform"]) {
    expect(joint.verification[name]).toMatchObject({ method: "simulation", agrees: true });
    expect(joint.verification[name].error).toBeLessThan(0.1 * joint.metrics[name].value);
  }
  const { level, reinsurance } = joint.parameters;
  const neighbours = [
    [0.9, 1],
    [1.1, 1],
    [1, 0.9],
    [1, 1.1],
  ].map(([first, second]) => ({
    type: "barrier",
    level: first * level,
    reinsurance: { ...treaty, retention: second * reinsurance.retention },
  }));
  for (const { score } of evaluate(scenarioOf(large, neighbours)).results) expect(score).toBeLessThan(joint.score);
});
