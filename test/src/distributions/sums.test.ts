import { expect, test } from "vitest";
import { evaluate } from "../../../index.js";
import { distribution } from "../../../src/distributions/index.js";
import { findRoot } from "../../../src/numerics/roots.js";
import { gammaAbove, logGamma, normalCdf } from "../../../src/numerics/special.js";
import { expectClose } from "../../close.js";
import { type Oracle, poissonGamma } from "../../models/annual-loss/oracles.js";
import { annual, compoundOf } from "../../models/annual-loss/scenarios.js";

const gammaLaw = (shape: number): Oracle => ({
  survival: (x) => (x < 0 ? 1 : gammaAbove(shape, x)),
  stopLoss: (x) => (x < 0 ? shape - x : shape * gammaAbove(shape + 1, x) - x * gammaAbove(shape, x)),
});

function normalLaw(mean: number, sd: number): Oracle {
  const survival = (x: number) => normalCdf((mean - x) / sd);
  const density = (x: number) => Math.exp(-(((x - mean) / sd) ** 2) / 2) / Math.sqrt(2 * Math.PI);
  return { survival, stopLoss: (x) => sd * density(x) + (mean - x) * survival(x) };
}

const mixed = (parts: [weight: number, law: Oracle][]): Oracle => ({
  survival: (x) => parts.reduce((sum, [weight, law]) => sum + weight * law.survival(x), 0),
  stopLoss: (x) => parts.reduce((sum, [weight, law]) => sum + weight * law.stopLoss(x), 0),
});

function negativeBinomial(mean: number, dispersion: number, count: number): number {
  const size = mean / (dispersion - 1);
  const ways = logGamma(size + count) - logGamma(size) - logGamma(count + 1);
  return Math.exp(ways - size * Math.log(dispersion) + count * Math.log(1 - 1 / dispersion));
}

/** Claims that are gamma with scale 1, mixed over their negative binomial number. */
function dispersedGamma(mean: number, dispersion: number, shape: number): Oracle {
  const counts = Array.from({ length: mean + 10 * Math.sqrt(mean * dispersion) + 40 * dispersion }, (_, at) => at + 1);
  return mixed(counts.map((count) => [negativeBinomial(mean, dispersion, count), gammaLaw(count * shape)]));
}

const gamma = (shape: number) => ({ distribution: "gamma", shape, scale: 1 });
const normal = (mean: number, sd: number) => ({ distribution: "normal", mean, sd });
const sum = (...parts: object[]) => ({ distribution: "sum", parts });
const dispersed = (rate: number, dispersion: number) => ({ ...compoundOf(rate, gamma(2)), dispersion });

test.each([
  ["gamma laws", sum(gamma(0.5), gamma(3), gamma(40)), gammaLaw(43.5)],
  ["steep gamma laws", sum(gamma(0.1), gamma(0.2)), gammaLaw(0.3)],
  ["normal laws with a mean of 0", sum(normal(-30, 3), normal(30, 4)), normalLaw(0, 5)],
  ["a narrow and a wide law", sum(normal(1e4, 0.01), normal(0, 100)), normalLaw(1e4, Math.hypot(0.01, 100))],
  [
    "a list and a normal law",
    sum({ distribution: "empirical", values: [-7, 20], weights: [9, 1] }, normal(0, 2)),
    mixed([
      [0.9, normalLaw(-7, 2)],
      [0.1, normalLaw(20, 2)],
    ]),
  ],
  ["rare compound losses", sum(compoundOf(0.02, gamma(2)), compoundOf(0.03, gamma(2))), poissonGamma(0.05, 2, 1)],
  ["large compound losses", sum(compoundOf(900, gamma(2)), compoundOf(100, gamma(2))), poissonGamma(1000, 2, 1)],
  ["rare dispersed claims", dispersed(0.3, 6), dispersedGamma(0.3, 6, 2)],
  ["dispersed claims", dispersed(20, 3), dispersedGamma(20, 3, 2)],
  ["many dispersed claims", dispersed(1500, 4), dispersedGamma(1500, 4, 2)],
  ["very dispersed claims", dispersed(400, 120), dispersedGamma(400, 120, 2)],
])("the sum of %s has the VaR and TVaR of its closed form, within the stated errors", (_, loss, law) => {
  const scenario = annual(loss, [{ type: "none" }], { confidence: 0.995, loading: undefined, premium: 10 });
  const { retainedRisk, retainedTvar } = evaluate(scenario).results[0].metrics;
  const atRisk = findRoot((x) => law.survival(x) - 0.005, 0, 2e4, 1e-11);
  expectClose(retainedRisk.value, atRisk, 1e-12, retainedRisk.error);
  expectClose(retainedTvar.value, atRisk + law.stopLoss(atRisk) / 0.005, 1e-12, retainedTvar.error);
  expect(retainedTvar.error / retainedTvar.value).toBeLessThan(1e-4);
});

test("a sum keeps the atom of a year without any loss", () => {
  const part = (claimRate: number) => ({ kind: "compound", claimRate, claims: { kind: "exponential", mean: 3 } });
  const law = distribution({ kind: "sum", parts: [part(0.2), part(0.5)] });
  expectClose(law.cdf(0), Math.exp(-0.7), 1e-14);
  expect([law.cdf(-1e-9), law.quantile(0.4), ...law.atoms.values]).toEqual([0, 0, 0]);
});

test("two dice add up exactly", () => {
  const die = { kind: "empirical", values: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6] };
  const law = distribution({ kind: "sum", parts: [die, die] });
  expect([...law.atoms.values]).toEqual([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2]);
  expectClose(law.cdf(0.3), 3 / 36, 1e-14);
});

test.each([1.5, 0.9])("far out, a Pareto part of shape %d makes the sum", (shape) => {
  const parts = [
    { kind: "pareto", shape, scale: 10 },
    { kind: "normal", mean: 100, sd: 5 },
  ];
  const law = distribution({ kind: "sum", parts });
  for (const x of [1e4, 1e6, 1e15]) expectClose(law.survival(x), (10 / (x - 90)) ** shape, 1e-3);
});

test.each([
  ["on a lattice", 2],
  ["off any lattice", Math.SQRT2],
])("dispersed counts of two claim sizes %s keep their atoms", (_, size) => {
  const claims = { kind: "empirical", values: [1, size], weights: [3, 1] };
  const law = distribution({ kind: "compound", claimRate: 4, dispersion: 2.5, claims });
  let [cdf, limit] = [0, 6.5];
  for (let count = 0; count <= limit; count++) {
    for (let large = 0; large <= count && count + large * (size - 1) <= limit; large++) {
      const ways = Math.exp(logGamma(count + 1) - logGamma(large + 1) - logGamma(count - large + 1));
      cdf += negativeBinomial(4, 2.5, count) * ways * 0.25 ** large * 0.75 ** (count - large);
    }
  }
  expectClose(law.cdf(limit), cdf, 1e-11);
  expectClose(law.mean, 3 + size, 1e-11);
});
