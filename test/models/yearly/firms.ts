import { readFileSync } from "node:fs";
import { optimize, parseScenario } from "../../../index.js";

export const NORMAL = { surplus: 700, minimumCapital: 400, result: { distribution: "normal", mean: 100, sd: 150 } };

/** De Finetti's walk: up 1 with a chance of 2/3, and else down 1. */
export const WALK = { surplus: 2, result: { distribution: "empirical", values: [-1, 1], weights: [1, 2] } };

export const BOOK = {
  surplus: 120,
  loading: 0.3,
  loss: {
    distribution: "compound",
    claimRate: 6,
    dispersion: 1.8,
    claims: { distribution: "lognormal", meanlog: 2, sdlog: 1.1 },
  },
};

export function scenarioOf(model, strategies, more = {}, plugins = []) {
  const document = { model: { type: "yearly", ...model }, discount: 0.08, horizon: 5, strategies, ...more };
  return parseScenario(document, { plugins, readFile: (file) => readFileSync(`examples/${file}`) });
}

export function metricsOf(model, strategy, metrics, options = {}, plugins = []) {
  return optimize(scenarioOf(model, [strategy], { metrics }, plugins), options).results[0].metrics;
}

export function findingOf({ findings }, topic) {
  return findings.find((finding) => finding.topic === topic);
}
