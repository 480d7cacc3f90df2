import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fit, parseScenario } from "../../../index.js";
import { claimsFigures } from "../../../src/study/figures/claims-figures.js";
import { expectClose } from "../../close.js";

function figuresOf(claims: object) {
  const model = { type: "compound-poisson", surplus: 200, loading: 0.2, claimRate: 197, claims };
  return claimsFigures(parseScenario({ model, discount: 0.05 }, { readFile: readFileSync }));
}

test("the Danish plots show R's Pareto law above the threshold that the losses have", () => {
  const [tail, quantiles] = figuresOf({ distribution: "empirical", file: "examples/data/danish-fire.csv" });
  const [shape, scale] = [1.6357886, 0.52446548];
  const [observed, pareto] = tail.series;
  expect(observed.points.at(-1)).toEqual([263.250366, 0.5 / 2167]);
  expect(pareto.points.length).toBeGreaterThan(50);
  for (const [amount, share] of pareto.points) expectClose(share, ((1 + scale) / (amount + scale)) ** shape, 1e-6);
  expectClose(quantiles.series[0].points.at(-1)[0], (1 + scale) * (2167 / 0.5) ** (1 / shape) - scale, 1e-6);
});

test("the report gives the verdict of fit, and draws the scenario's own tail", () => {
  const file = "examples/data/danish-fire.csv";
  const [tail, quantiles] = figuresOf({ distribution: "empirical", file, tail: { above: 10 } });
  expect(quantiles.caption).toContain(fit(readFileSync(file)).checks.find(({ topic }) => topic === "sizes").text);
  expect(tail.caption).toContain("up to 10, and above that on the scenario's generalized Pareto tail, of shape 0.497");
  const { points } = tail.series.find(({ label }) => label === "the scenario's tail");
  expect(points.at(-1)[0]).toBeGreaterThan(500);
  for (const [amount, share] of points) {
    expectClose(share, (109 / 2167) * (1 + (0.4969858 * (amount - 10)) / 6.975468) ** (-1 / 0.4969858), 1e-5);
  }
});

test("a law, a short list and equal amounts have no plots", () => {
  expect(figuresOf({ distribution: "exponential", mean: 3 })).toEqual([]);
  expect(figuresOf({ distribution: "empirical", values: [1, 2, 7] })).toEqual([]);
  expect(figuresOf({ distribution: "empirical", values: Array(50).fill(4) })).toEqual([]);
});

test("an event loss table is no sample, and has no plots", () => {
  const file = "examples/data/event-losses.csv";
  expect(figuresOf({ distribution: "empirical", file, column: "loss", weightColumn: "rate" })).toEqual([]);
});
