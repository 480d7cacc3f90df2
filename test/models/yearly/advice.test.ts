import { expect, test } from "vitest";
import { capitalParameter, defineStrategy, optimize } from "../../../index.js";
import { expectClose } from "../../close.js";
import { BOOK, findingOf, metricsOf, NORMAL, scenarioOf } from "./firms.js";

const FIXED = { type: "barrier", level: 600 };

// The optima below are those of the reference cases, which another solver's value iteration confirms.
test("the ceiling is the best barrier's value, and a poor rule is measured against it", () => {
  const comparison = optimize(scenarioOf(NORMAL, [FIXED]));
  const { values, text } = findingOf(comparison, "ceiling");
  expectClose(values.ownersValue, 1112.2611, 0, values.error);
  expect(values.error).toBeLessThan(0.5);
  expect(Number(/within ([\d.]+)%/.exec(text)[1]) / 100).toBeGreaterThanOrEqual(
    1 - comparison.results[0].score / 1112.2611,
  );
});

test("the ceiling finds bands that no barrier reaches", () => {
  const model = { surplus: 3, result: { distribution: "empirical", values: [-2, 1], weights: [1, 12] } };
  const comparison = optimize(scenarioOf(model, ["barrier"], { discount: 0.10227884912041825 }));
  expectClose(findingOf(comparison, "ceiling").values.ownersValue, 97 / 12, 1e-6);
});

test("with fresh capital the ceiling rises, and the owners walk away where a call costs what the firm is worth", () => {
  const recapitalization = { cost: 0.3, fixedCost: 10, trigger: 400, target: 400, limit: 1000 };
  const comparison = optimize(scenarioOf(NORMAL, [{ type: "barrier", level: 419.76, recapitalization }]));
  const ceiling = findingOf(comparison, "ceiling").values;
  expectClose(ceiling.ownersValue, 1389.9407, 0, ceiling.error);
  const { worth, walkAwayBelow } = findingOf(comparison, "recapitalization").values;
  expectClose(1.3 * (400 - walkAwayBelow) + 10, worth, 1e-9);
  expect(findingOf(comparison, "capital").values.level).toBe(419.76 / 400);
});

test("a treaty quoted at its break-even price ties with no cover", () => {
  const cover = (price) => ({
    type: "barrier",
    reinsurance: { type: "bounded-stop-loss", retention: 150, limit: 200, ...price },
  });
  const { price, expectedRecoveries, breakEvenPrice } = findingOf(
    optimize(scenarioOf(BOOK, [cover({ loading: 0.5 })])),
    "treaty",
  ).values;
  expectClose(price, 1.5 * expectedRecoveries, 1e-12);
  const [bare, covered] = optimize(scenarioOf(BOOK, ["barrier", cover({ premium: breakEvenPrice })])).results;
  expectClose(covered.score, bare.score, 5e-4);
});

test("the advice says when the owners must pay in today", () => {
  const recapitalization = { cost: 0.1, trigger: 450, target: 500, limit: 300 };
  const [result] = optimize(scenarioOf({ ...NORMAL, surplus: 380 }, [{ ...FIXED, recapitalization }])).results;
  expect(result.dueToday).toMatchObject({ dividend: 0, injection: 120 });
});

const plugin = (policy) => [
  defineStrategy({
    name: "mine",
    models: ["yearly"],
    summary: "",
    parameters: (model) => ({ level: capitalParameter(model) }),
    policy,
  }),
];
const mine = (policy, options = {}) =>
  metricsOf(NORMAL, { type: "mine", level: 900 }, ["ownersValue"], options, plugin(policy)).ownersValue;

test("a user's rule is solved when it declares what it reads, and simulated otherwise", () => {
  const ratio =
    ({ level }) =>
    ({ surplus, profit }) =>
      Math.max(Math.min(profit / 2, surplus - 600), surplus - level);
  const { ownersValue: builtIn } = metricsOf(NORMAL, { type: "payout-ratio", ratio: 0.5, floor: 600, level: 900 }, [
    "ownersValue",
  ]);
  const solved = mine((values) => ({ dividend: ratio(values), reads: ["surplus", "profit"] }));
  const simulated = mine(ratio, { paths: 5000 });
  expect([solved.method, simulated.method]).toEqual(["numeric", "simulation"]);
  expectClose(solved.value, builtIn.value, 0, solved.error + builtIn.error);
  expectClose(simulated.value, builtIn.value, 0, 4 * simulated.error);
});

test("a user's curved rule with a jump is solved as the simulator finds it", () => {
  const policy = ({ level }) => ({
    dividend: ({ surplus }) => (surplus < 650 ? 0 : 40 + (surplus - 650) ** 2 / level),
    reads: ["surplus"],
  });
  const simulated = mine(policy, { method: "simulation", paths: 20_000 });
  expectClose(mine(policy).value, simulated.value, 0, 4 * simulated.error);
});

test.each([
  [
    "reads what it has not declared",
    () => ({ dividend: ({ lastDividend }) => lastDividend, reads: ["surplus"] }),
    /mine.*reads lastDividend/,
  ],
  ["returns nothing", () => () => undefined, /mine.*must return a number, but returned undefined/],
  ["misspells a key", () => ({ dividend: () => 0, read: ["surplus"] }), /mine.*"read".*"reads"/],
])("a user's rule that %s stops the study", (_, policy, message) => {
  expect(() => mine(policy)).toThrow(message);
});
