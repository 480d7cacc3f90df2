import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { normalCdf } from "../../../../src/numerics/special.js";
import { BASIS, barrier, brownian, gap, measured, poisson } from "./setup.js";

const METRICS = ["dividendVolatility", "yearsWithoutDividend"];

function smoothness(model, zones, horizon: number, changes = {}) {
  return measured(model, zones, METRICS, { basis: { ...BASIS, horizon }, paths: 50_000, ...changes }).metrics;
}

/** The dividends of each whole year survived under a barrier, by the plainest simulation of the model of `poisson`. */
function plainYears(level: number, years: number, uniform: () => number): number[] {
  const payouts: number[] = [];
  let surplus = 10;
  while (payouts.length < years) {
    let paid = 0;
    for (let left = 1; left > 0; ) {
      const wait = -Math.log(uniform());
      surplus += 3.5 * Math.min(wait, left);
      paid += Math.max(0, surplus - level);
      surplus = Math.min(surplus, level) + (wait < left ? 3 * Math.log(uniform()) : 0);
      if (surplus < 0) return payouts;
      left -= wait;
    }
    payouts.push(paid);
  }
  return payouts;
}

test.each([8, 15])("a barrier at %d is as lumpy as a plain simulation finds, over whole years survived", (level) => {
  const uniform = seedrandom.alea("plain");
  const years = Array.from({ length: 50_000 }, () => plainYears(level, 6, uniform)).flat();
  const mean = (of: (paid: number) => number): number => years.reduce((sum, paid) => sum + of(paid), 0) / years.length;
  const plain = [Math.sqrt(mean((paid) => paid ** 2) / mean((paid) => paid) ** 2 - 1), mean((paid) => +(paid === 0))];
  const found = smoothness(poisson(), barrier(level), 6.9);
  for (const [index, name] of METRICS.entries()) {
    expect(Math.abs(gap(found[name], { ...found[name], value: plain[index] }))).toBeLessThan(3.5);
  }
});

test("a driftless Brownian firm at its barrier pays a half-normal amount in a year", () => {
  const found = smoothness(brownian({ surplus: 50, drift: 0 }), barrier(50), 1);
  expect(Math.abs(gap(found.dividendVolatility, { value: Math.sqrt(Math.PI / 2 - 1) }))).toBeLessThan(3.5);
  expect(found.yearsWithoutDividend.value).toBe(0);
});

test.each([
  ["barrier", barrier(52)],
  ["threshold", [{ from: 52, rate: 2 }]],
])("a Brownian firm pays nothing in a year in which its maximum stays under the %s", (_, zones) => {
  const value = normalCdf((2 - 1) / 1.5) - Math.exp((2 * 2) / 1.5 ** 2) * normalCdf((-2 - 1) / 1.5);
  const { yearsWithoutDividend } = smoothness(brownian({ surplus: 50 }), zones, 1);
  expect(Math.abs(gap(yearsWithoutDividend, { value }))).toBeLessThan(3.5);
});

test.each([
  ["Brownian", brownian({ surplus: 60, drift: 30, volatility: Math.sqrt(18) })],
  ["compound Poisson", poisson({ surplus: 60, premium: 33 })],
])("an affine rule in the %s model varies as the integral of an Ornstein–Uhlenbeck process", (_, model) => {
  // From its resting level, the first year's dividends are 30 + ∫ (1 − e^(−q (1 − t))) dM, where M has variance 18 t.
  const q = 0.5;
  const variance = 18 * (1 + (2 * Math.expm1(-q)) / q - Math.expm1(-2 * q) / (2 * q));
  const { dividendVolatility } = smoothness(model, [{ from: 0, rate: 0, share: q }], 1);
  expect(Math.abs(gap(dividendVolatility, { value: Math.sqrt(variance) / 30 }))).toBeLessThan(3.5);
  expect(dividendVolatility.error).toBeLessThan(0.05 * dividendVolatility.value);
});

test("the stated errors match the scatter from seed to seed", () => {
  const runs = Array.from({ length: 200 }, (_, seed) =>
    smoothness(poisson(), barrier(15), 10, { seed: String(seed), paths: 2000 }),
  );
  for (const name of METRICS) {
    const value = runs.reduce((sum, run) => sum + run[name].value, 0) / runs.length;
    const spread = Math.sqrt(runs.reduce((sum, run) => sum + gap(run[name], { value }) ** 2, 0) / runs.length);
    expect(spread).toBeGreaterThan(0.8);
    expect(spread).toBeLessThan(1.2);
  }
});

test("a constant payout has no volatility, and no payout leaves every year empty", () => {
  const constant = smoothness(poisson(), [{ from: 0, rate: 0.2 }], 10);
  expect(METRICS.map((name) => constant[name].value)).toEqual([0, 0]);
  const none = smoothness(poisson(), [], 10);
  expect(METRICS.map((name) => none[name].value)).toEqual([0, 1]);
});

test("without a whole year survived there is no value, and the reason is given", () => {
  expect(measured(poisson(), barrier(5), METRICS, { basis: { ...BASIS, horizon: 0.5 } }).declined).toMatch(
    /no whole year/,
  );
  expect(measured(brownian(), barrier(0), METRICS, { paths: 100 }).declined).toMatch(/none of 100 simulated paths/);
});
