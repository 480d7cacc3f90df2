import { expect, test } from "vitest";
import { evaluate, parseScenario } from "../../../index.js";
import { opening } from "../../../models/capital-exchange/engines/opening.js";
import generate from "../../../scripts/accuracy/scenarios/group.js";
import { expectClose } from "../../close.js";
import { expectAgreement, group, metricsOf, paperFirm } from "../firms.js";

const exchange = (...levels) => [{ type: "capital-exchange", levels }];
const firmsIn = (count) => (scenario) => scenario.model.firms.length === count;

test("the solver and the simulator agree on random pairs of firms", () => {
  expectAgreement(generate, firmsIn(2), 25, 3000);
});

test("the solver and the simulator agree on random groups of three", () => {
  expectAgreement(generate, firmsIn(3), 5, 3000);
});

test("from full barriers of 5, a firm of the paper gains dividends, where its printed rule gives 6.020", () => {
  const firms = [paperFirm(5), paperFirm(5)];
  expectClose(metricsOf(group(firms, exchange(5, 5))).dividends1.value, 7.74994, 1e-4);
  expectClose(metricsOf(group(firms, [{ type: "barrier", levels: 5 }])).dividends1.value, 7.568, 1e-4);
});

test.each([
  ["numeric", 2],
  ["numeric", 3],
  ["simulation", 10],
])("with all barriers at 0, the %s engine has %i firms pay their premium until their first claim", (method, count) => {
  const firms = Array.from({ length: count }, (_, index) => ({ ...paperFirm(index), claimRate: 1 + index }));
  const document = group(firms, exchange(...firms.map(() => 0)), {
    metrics: ["dividends2", "lifetime2", "discountedLifetime2"],
  });
  const metrics = metricsOf(document, { method, paths: 20_000 });
  const expected = { dividends2: 1 + 6 / 2.1, lifetime2: 1 / 2, discountedLifetime2: 1 / 2.1 };
  for (const [name, value] of Object.entries(expected))
    expectClose(metrics[name].value, value, 1e-9, 4 * metrics[name].error);
});

test.each([5, 60, 150])(
  "beside a partner with no income, a firm with a barrier of %i fares as in closed form",
  (level) => {
    const partner = { ...paperFirm(0.001), premium: 1e-9, claimRate: 1000 };
    const [firms, rest] = [[paperFirm(3), partner], { metrics: ["dividends1", "lifetime1"] }];
    const alone = metricsOf(group(firms, [{ type: "barrier", levels: [level, 0.001] }], rest));
    const together = metricsOf(group(firms, exchange(level, 0.001), rest));
    expect([alone.lifetime1.method, together.lifetime1.method]).toEqual(["exact", "numeric"]);
    expectClose(together.lifetime1.value, alone.lifetime1.value, 1e-4);
    expectClose(together.dividends1.value, alone.dividends1.value, 1e-4, together.dividends1.error);
  },
);

test("neither the money unit nor the order of the firms changes an answer", () => {
  const book = (unit) => [
    { surplus: 2 * unit, loading: 0.2, claimRate: 2, claims: { distribution: "lognormal", mean: unit, sd: 2 * unit } },
    { surplus: 7 * unit, loading: 0.3, claimRate: 9, claims: { distribution: "uniform", max: unit } },
  ];
  const plain = metricsOf(group(book(1), exchange(6, 3)));
  const turned = metricsOf(group(book(1e7).reverse(), exchange(3e7, 6e7)));
  expectClose(turned.dividends2.value, 1e7 * plain.dividends1.value, 1e-6);
  expectClose(turned.lifetime1.value, plain.lifetime2.value, 1e-6);
});

test("surplus above a barrier fills the partners in equal shares, and the rest is paid out", () => {
  const policy = { levels: [5, 5, 5], exchange: true };
  expect(opening([9, 4, 0], policy)).toEqual({ surpluses: [5, 5, 3], lumps: [0, 0, 0] });
  expect(opening([11, 7, 1], policy)).toEqual({ surpluses: [5, 5, 5], lumps: [3, 1, 0] });
  expect(opening([11, 7, 1], { ...policy, exchange: false })).toEqual({ surpluses: [5, 5, 1], lumps: [6, 2, 0] });
});

test("a firm whose partner never pays out still pays, once that partner is ruined", () => {
  const document = group([paperFirm(5), paperFirm(1)], exchange(5, "Infinity"), {
    metrics: ["dividends1", "dividends2", "lifetime2"],
  });
  const { dividends1, dividends2, lifetime2 } = metricsOf(document);
  const simulated = metricsOf(document, { method: "simulation", paths: 4000 }).dividends1;
  expect([dividends2.value, lifetime2.value]).toEqual([0, Infinity]);
  expect(dividends1.value).toBeGreaterThan(1);
  expectClose(dividends1.value, simulated.value, 0, 4 * simulated.error);
});

test("four firms are simulated, and agree with the solver for three when the fourth is ruined at once", () => {
  const firms = [paperFirm(2), paperFirm(1), paperFirm(4)];
  const brief = { ...paperFirm(0), premium: 1e-6, claimRate: 1e6 };
  const rest = { metrics: ["dividends1", "lifetime3"] };
  const three = metricsOf(group(firms, exchange(4, 3, 5), rest));
  const four = metricsOf(group([...firms, brief], exchange(4, 3, 5, 0), rest), { paths: 20_000 });
  for (const name of rest.metrics) {
    expect(four[name].method).toBe("simulation");
    expectClose(four[name].value, three[name].value, 0, 4 * four[name].error);
  }
});

test("the stated error holds when the starting surplus pins an element at the end of a coarse mesh", () => {
  const firms = [
    { surplus: 7.1, loading: 0.77, claimRate: 7.06, claims: { distribution: "pareto", shape: 2.47, scale: 29.5 } },
    { surplus: 10.3, loading: -0.178, claimRate: 24.9, claims: { distribution: "lognormal", mean: 4.92, sd: 19 } },
  ];
  const scenario = parseScenario({
    model: { type: "compound-poisson-group", firms },
    discount: 0.0443,
    strategies: [{ type: "capital-exchange", levels: [7.1, 108] }],
    metrics: ["dividends1", "lifetime2"],
  });
  const [usual, fine] = [1e-4, 1e-7].map((tolerance) => evaluate(scenario, { tolerance }).results[0].metrics);
  for (const name of ["dividends1", "lifetime2"])
    expect(Math.abs(usual[name].value - fine[name].value)).toBeLessThan(usual[name].error);
});
