import { expect, test } from "vitest";
import { distribution } from "../../../src/distributions/index.js";
import { Random } from "../../../src/numerics/random.js";
import { normalCdf } from "../../../src/numerics/special.js";
import { batchSampler, ladderSampler, sampler } from "../../../src/solvers/monte-carlo/sampler.js";

/** Kolmogorov's statistic over a thousand points of a sample. It exceeds 1.95 once in a thousand times. */
function kolmogorov(draw, cdf, count) {
  const random = new Random("kolmogorov");
  const sample = Float64Array.from({ length: count }, () => draw(random)).sort();
  let gap = 0;
  for (let index = 0; index < count; index += count / 1000) {
    const atMost = sample.lastIndexOf(sample[index], sample[index + 1] === sample[index] ? count : index) + 1;
    gap = Math.max(gap, Math.abs(atMost / count - cdf(sample[index])));
  }
  return gap * Math.sqrt(count);
}

/** Single draws from a batch sampler, which is asked for batches of awkward sizes. */
function batched(spec) {
  const [fill, batch] = [batchSampler(spec), new Float64Array(1500)];
  let [left, size] = [0, 0];
  return (random) => {
    if (left === 0) {
      left = size = ((size * 7) % 1499) + 1;
      fill(random, batch, size);
    }
    return batch[--left];
  };
}

const gamma = { kind: "gamma", shape: 2.5, scale: 2 };
const lognormal = { kind: "lognormal", meanlog: 0.3, sdlog: 1.2 };
const pareto = { kind: "pareto", shape: 1.5, scale: 3 };
const empirical = { kind: "empirical", values: [4, 0, 1, 1, 9] };
const mixture = {
  kind: "mixture",
  components: [
    { weight: 0.2, of: empirical },
    { weight: 0.5, of: gamma },
    { weight: 0.3, of: pareto },
  ],
};

test.each(
  Object.entries({
    exponential: { kind: "exponential", mean: 3 },
    gamma,
    "falling gamma": { ...gamma, shape: 0.6 },
    "steep gamma": { ...gamma, shape: 0.2 },
    "narrow gamma": { ...gamma, shape: 90 },
    lognormal,
    weibull: { kind: "weibull", shape: 0.7, scale: 2 },
    pareto,
    uniform: { kind: "uniform", min: 1, max: 4 },
    empirical,
    mixture,
    scaled: { kind: "scaled", of: lognormal, factor: 0.4 },
    capped: { kind: "capped", of: pareto, limit: 5 },
    "lightly truncated": { kind: "truncated", of: lognormal, min: 0.5, max: 20 },
    "far tail of a lognormal": { kind: "truncated", of: lognormal, min: 5000, max: Infinity },
    "far tail of a gamma": { kind: "truncated", of: gamma, min: 80, max: Infinity },
    "head of a steep gamma": { kind: "truncated", of: { ...gamma, shape: 0.3 }, min: 0, max: 1e-4 },
    "generalized Pareto": { kind: "generalized-pareto", shape: 0.5, scale: 2, location: 3 },
    "bounded generalized Pareto": { kind: "generalized-pareto", shape: -0.4, scale: 2, location: 0 },
    "shifted exponential": { kind: "generalized-pareto", shape: 0, scale: 2, location: 1 },
    "truncated normal": { kind: "truncated", of: { kind: "normal", mean: -3, sd: 2 }, min: -Infinity, max: -8 },
    weighted: { kind: "truncated", of: { ...empirical, weights: [1, 5, 0, 2, 0.5] }, min: 1, max: 9 },
    "spliced and capped": {
      kind: "capped",
      of: { kind: "tail", of: empirical, above: 3, shape: 0.6, scale: 2 },
      limit: 12,
    },
    "dispersed compound": { kind: "compound", claimRate: 12, dispersion: 4, claims: lognormal },
    "dispersed count": { kind: "compound", claimRate: 30, dispersion: 9, claims: { kind: "empirical", values: [1] } },
    sum: {
      kind: "sum",
      parts: [{ kind: "normal", mean: -5, sd: 1 }, mixture, { kind: "compound", claimRate: 2, claims: gamma }],
    },
    "truncated mixture": { kind: "truncated", of: mixture, min: 9, max: 12 },
  }),
)("draws from the %s law follow its distribution function", (_, spec) => {
  expect(kolmogorov(sampler(spec), distribution(spec).cdf, 50_000)).toBeLessThan(1.95);
  expect(kolmogorov(batched(spec), distribution(spec).cdf, 50_000)).toBeLessThan(1.95);
});

test.each([
  { kind: "exponential", mean: 1e9 },
  { ...gamma, shape: 0.3 },
  gamma,
  lognormal,
  pareto,
  { kind: "weibull", shape: 0.2, scale: 1e-3 },
])("batches of the $kind law are right in both far tails", (spec) => {
  const [fill, law, random, batch] = [
    batchSampler(spec),
    distribution(spec),
    new Random("far"),
    new Float64Array(1000),
  ];
  const [low, high] = [law.quantile(1e-5), law.tailQuantile(1e-5)];
  const seen = [0, 0];
  for (let round = 0; round < 20_000; round++) {
    fill(random, batch, batch.length);
    for (let index = 0; index < batch.length; index++) {
      if (batch[index] < low) seen[0]++;
      if (!(batch[index] <= high)) seen[1]++;
    }
  }
  for (const count of seen) expect(Math.abs(count - 200)).toBeLessThan(3.5 * Math.sqrt(200));
});

test.each([gamma, pareto, empirical])("ladder heights of the $kind law follow its integrated tail", (spec) => {
  const law = distribution(spec);
  expect(kolmogorov(ladderSampler(spec), (x) => law.limitedMean(x) / law.mean, 50_000)).toBeLessThan(1.95);
});

test.each([
  [0.7, gamma],
  [900, gamma],
  [12, empirical],
])("a compound law with %d claims a year has the mean and variance of a Poisson sum", (claimRate, claims) => {
  const [draw, random, count] = [sampler({ kind: "compound", claimRate, claims }), new Random("compound"), 100_000];
  const { mean, secondMoment } = distribution(claims);
  const scores = Array.from(
    { length: count },
    () => (draw(random) - claimRate * mean) / (claimRate * secondMoment) ** 0.5,
  );
  expect(Math.abs(scores.reduce((sum, score) => sum + score))).toBeLessThan(3.5 * Math.sqrt(count));
  expect(scores.reduce((sum, score) => sum + score * score, 0) / count).toBeCloseTo(1, 1.4);
});

test("the ziggurats are right in the body and beyond their base layers", () => {
  expect(kolmogorov((random) => random.normal(), normalCdf, 500_000)).toBeLessThan(1.95);
  const [random, count] = [new Random("tails"), 2e7];
  const seen = [0, 0, 0];
  for (let draw = 0; draw < count; draw++) {
    const normal = random.normal();
    if (normal > 3.9) seen[0]++;
    if (normal < -3.3) seen[1]++;
    if (random.exponential() > 9) seen[2]++;
  }
  for (const [index, chance] of [normalCdf(-3.9), normalCdf(-3.3), Math.exp(-9)].entries()) {
    expect(Math.abs(seen[index] - count * chance)).toBeLessThan(3.5 * Math.sqrt(count * chance));
  }
});

test("a path's stream does not depend on what was drawn before, and neighbouring paths are unrelated", () => {
  const random = new Random("paths");
  const first = (path) => {
    random.startPath(path);
    return random.normal();
  };
  const values = Array.from({ length: 100_000 }, (_, path) => first(path));
  expect(first(17)).toBe(values[17]);
  const products = values.slice(1).reduce((sum, value, index) => sum + value * values[index], 0);
  expect(Math.abs(products)).toBeLessThan(3.5 * Math.sqrt(values.length));
});
