import { expect, test } from "vitest";
import { evaluate, InputError, parseScenario, study } from "../../../index.js";
import generate from "../../../scripts/accuracy/scenarios/brownian-pair.js";
import { expectClose } from "../../close.js";
import { expectAgreement, findingOf, metricsOf, pair } from "../firms.js";

const push = (overdraft = 0) => ({ type: "push-bottom", overdraft });
const compared = (...terms) => evaluate(parseScenario(pair(...terms)));

test("the solver, the closed forms and the simulator agree on random pairs", () => {
  expectAgreement(generate, () => true, 25, 2000);
});

test("independent firms survive as in McKean and Shepp's formula", () => {
  const { survival } = metricsOf(pair([1, 0.5, 1], [2, 0.5, 1], 0, [push()]));
  expect(survival.method).toBe("exact");
  expectClose(survival.value, 1 - Math.exp(-2) - 2 * Math.exp(-3), 1e-13);
});

test("level firms that move as one survive as one firm, whatever their volatilities", () => {
  expectClose(metricsOf(pair([3, 0.2, 3], [1, 0.8, 1], 1, [push(2)])).survival.value, 1 - Math.exp(-0.5), 1e-13);
});

test.each([
  ["a negative overdraft", [1, 0.4, 1], [0.3, 0.8, 1], push(-0.5)],
  ["a large overdraft", [1, 0.7, 1], [1.5, 0.5, 1], push(30)],
  ["a chance of ruin below 1e-8", [10, 0.7, 1], [15, 0.5, 1], push()],
  ["one firm far ahead", [0.2, 0.7, 1], [500, 0.5, 1], push(0.3)],
  ["drifts far apart", [1, 0.7, 1], [45, 0.03, 3], "none"],
])(
  "at correlation 0, the solver's stated error covers its gap to the closed form with %s",
  (_, first, second, rule) => {
    const [exact, numeric] = ["exact", "numeric"].map(
      (method) => metricsOf(pair(first, second, 0, [rule]), { method }).ruinProbability,
    );
    expectClose(numeric.value, exact.value, 0, numeric.error);
    expectClose(numeric.value, exact.value, 2e-4);
  },
);

test("under a huge overdraft, coarse grids that agree on no ruin at all are not believed", () => {
  const document = { ...pair([1, 0.5, 1], [2, 0.5, 1], 0, [push(1e4)]), metrics: ["survival"] };
  const { survival } = metricsOf(document, { method: "numeric" });
  expectClose(survival.value, metricsOf(document).survival.value, 0, survival.error);
  expect(survival.error).toBeLessThan(0.005);
});

test("the solver runs into the closed form as the correlation nears 1", () => {
  const at = (correlation) => metricsOf(pair([1, 0.9, 2], [2, 0.9, 1], correlation, [push(0.3)])).survival;
  const [near, one] = [at(0.99999), at(1)];
  expect([near.method, one.method]).toEqual(["numeric", "exact"]);
  expectClose(near.value, one.value, 1e-4);
});

test("a simulation ends when firms that move as one sink toward 0 together", () => {
  const document = pair([0.02, 3.6, 1], [0.05, 0.4, 1], 1, [push(0.9)]);
  const { survival } = metricsOf(document, { method: "simulation", paths: 5000 });
  expectClose(survival.value, metricsOf(document).survival.value, 0, 4 * survival.error);
});

test("an overdraft that leaves the firms more than they earn is refused, with the limit", () => {
  const refused = () => parseScenario(pair([1, 0.5, 1], [2, 0.5, 3], 0, [push(-0.25)]));
  expect(refused).toThrow(InputError);
  expect(refused).toThrow(/overdraft.*above -0\.25.*Raise it/);
});

test("the findings say where push-bottom is proven optimal", () => {
  const proven = (volatility, correlation) =>
    findingOf(compared([1, 0.5, 1], [2, 0.5, volatility], correlation, [push()]), "optimality").values.proven;
  expect([proven(1, -0.5), proven(2, 1), proven(2, 0)]).toEqual([1, 1, 0]);
});

test("the gain is negative in Figure 6 of Grandits and Klein, and the finding says why", () => {
  const { text, values } = findingOf(compared([4, 0.25, 1], [0.5, 0.75, 1], 1, [push(-0.45)]), "agreement");
  expectClose(values.gain, 0.423042917405 - 0.493151739174, 1e-8);
  expect(text).toMatch(/^Do not enter.*firm 2 give up drift even while it is the lower/);
});

test("support saves a firm that makes a loss, but not two that do so together", () => {
  const verdict = (drift) => findingOf(compared([1, 1, 1], [1, drift, 1], 0.3, ["none", push()]), "agreement").text;
  expect(verdict(-0.5)).toMatch(/^Enter the agreement.*both survive from 0%/);
  expect(verdict(-1.5)).toMatch(/Ruin is certain.*no profit/);
});

test("the report's map of the gain agrees with an evaluation at one of its points", () => {
  const { figures } = study(parseScenario(pair([1, 0.9, 2], [2, 0.9, 1], 0, ["none", push(0.3)])), { verify: false });
  const { xs, ys, values } = figures.find(({ id }) => id === "gain-survival");
  const { gain } = findingOf(compared([xs[30], 0.9, 2], [ys[6], 0.9, 1], 0, [push(0.3)]), "agreement").values;
  expectClose(values[6][30], gain, 0, 1e-4);
  expect(figures.map(({ id }) => id)).toContain("sample-path");
});
