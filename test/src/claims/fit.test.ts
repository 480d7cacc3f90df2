// Expected values are from R 4: optim on the log-likelihood, optimHess for standard errors, and ks.test.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type ClaimsFit, fit, toJson } from "../../../index.js";
import { kolmogorovDistance } from "../../../src/claims/fit/goodness-of-fit.js";
import { distribution } from "../../../src/distributions/index.js";
import { expectClose } from "../../close.js";
import { refusal } from "../../refusal.js";

const DANISH = readFileSync("examples/data/danish-fire.csv");
const SQUARES = Array.from({ length: 60 }, (_, at) => (at + 1) ** 2 / 100 + 2 + ((at + 1) % 7));
const FITS = {
  danish: fit(DANISH),
  "danish from 1": fit(DANISH, { threshold: 1 }),
  "squares from 3": fit(SQUARES, { threshold: 3 }),
};

const lawOf = (result: ClaimsFit, name: string) => result.fits.find(({ distribution }) => distribution === name);
const quantiles = (count: number, of: (share: number) => number): number[] =>
  Array.from({ length: count }, (_, at) => of((at + 0.5) / count));

test.each([
  ["danish", "lognormal", [0.78695008, 0.71655451], [0.01539288, 0.01088441], -4057.89746, 0.1374619],
  ["danish", "gamma", [1.2976083, 0.38333071], [0.03548514, 0.01273364], -4767.09568, 0.2019222],
  ["danish", "weibull", [0.95852047, 3.290749], [0.01221549, 0.07846972], -4803.62134, 0.273323],
  ["danish", "pareto", [5.3689266, 13.841318], [0.4817562, 1.430473], -4622.83319, 0.3123804],
  ["danish from 1", "pareto", [1.6357886, 0.52446548], [0.08919095, 0.1231022], -3339.01053, 0.02812405],
  ["danish from 1", "lognormal", [-4.623771, 2.1843575], [1.457209, 0.2653724], -3342.62034, 0.03524097],
  ["squares from 3", "gamma", [1.7837044, 0.10822364], [0.4861244, 0.02749311], -215.359538, 0.07032102],
  ["squares from 3", "weibull", [1.4118382, 17.884915], [0.2054732, 2.042326], -214.769684, 0.06655334],
  ["squares from 3", "lognormal", [2.5974344, 0.74812423], [0.1067725, 0.08389416], -217.677628, 0.08911179],
])("%s: the %s fit agrees with R", (data, name, parameters, errors, logLikelihood, distance) => {
  const law = lawOf(FITS[data], name);
  for (const [at, key] of Object.keys(law.parameters).entries()) {
    expectClose(law.parameters[key], parameters[at], 5e-7);
    expectClose(law.standardErrors[key], errors[at], 1e-4);
  }
  expectClose(law.logLikelihood, logLikelihood, 0, 1e-5);
  expectClose(law.aic, 4 - 2 * logLikelihood, 0, 2e-5);
  expectClose(law.kolmogorovSmirnov, distance, 0, 2e-7);
});

describe("the Danish losses", () => {
  test("are 197 a year, and rank by AIC", () => {
    expect(FITS.danish).toMatchObject({ count: 2167, years: 11, claimRate: 197, best: 0, recommended: "empirical" });
    expect(FITS.danish.fits.map((law) => law.distribution).join()).toBe("lognormal,pareto,gamma,weibull,exponential");
  });

  test("draw warnings of dispersion, trend, a threshold", () => {
    expect(FITS.danish.warnings.join("\n")).toMatch(/dispersed.*\n.*trend.*\n.*threshold: 1\.$/);
  });

  test("have one verdict, which tells the fit from 0 up from the fit from 1 up", () => {
    const { text } = FITS.danish.checks.find(({ topic }) => topic === "sizes");
    expect(text).toMatch(/from 0 up, lognormal .*further from.*understates.*from 1 up.* pareto .*passes/);
  });

  test("from 1 up, are Pareto and have no gamma fit", () => {
    const { fits, unfitted } = FITS["danish from 1"];
    expect(fits[0]).toMatchObject({ distribution: "pareto", rejected: false });
    expect(unfitted).toEqual([{ distribution: "gamma", reason: expect.stringContaining("no finite maximum") }]);
  });

  test("have their tail counted beside each law's", () => {
    const losses = DANISH.toString()
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => Number(line.split(",")[1]));
    const { tail, fits } = FITS["danish from 1"];
    expect(tail).toHaveLength(4);
    for (const [level, { amount, observed }] of tail.entries()) {
      expect(observed).toBe(losses.filter((loss) => loss > amount).length);
      expectClose(fits[0].tail[level], 2167 * (1.52446548 / (amount + 0.52446548)) ** 1.6357886, 1e-6);
    }
  });
});

test("0, 120, 450, 800 and 3100 fit, and the zero is reported", () => {
  const result = fit("0\n120\n450\n800\n3100\n");
  expect(result).toMatchObject({ count: 4, leftOut: { zero: 1 } });
  expect(result.warnings).toContain("1 zero amount (row 1) is left out of the fit and of the claim rate.");
  expect(lawOf(result, "exponential").parameters.mean).toBe(1117.5);
  expectClose(lawOf(result, "gamma").parameters.shape, 0.9466767, 1e-6);
});

test("a gamma sample with a shape near 2,000 fits", () => {
  const narrow = quantiles(500, distribution({ kind: "gamma", shape: 2000, scale: 1 / 2000 }).quantile);
  expectClose(lawOf(fit(narrow), "gamma").parameters.shape, 2005.185191, 1e-7);
});

test("a sample over six orders of magnitude has a gamma fit", () => {
  const { shape, rate } = lawOf(fit(Array.from({ length: 61 }, (_, at) => 10 ** (at / 10))), "gamma").parameters;
  expectClose(shape, 0.1720155759, 1e-8);
  expectClose(rate, 2.15810529e-6, 1e-8);
});

test.each([
  ["a light tail", quantiles(100, (share) => share), 0, "pareto", "toward the exponential"],
  ["a tail beyond any power", quantiles(200, (share) => Math.exp(Math.log(share) ** 2)), 1, "lognormal", "power law"],
  ["equal amounts", [5, 5, 5], 0, "weibull", "all the amounts are the same"],
])("%s leaves a likelihood without a maximum, and says so", (_, amounts, threshold, name, words) => {
  const { unfitted } = fit(amounts, { threshold });
  expect(unfitted.find(({ distribution }) => distribution === name).reason).toContain(words);
});

test("a best law with an infinite mean is not recommended", () => {
  const result = fit(quantiles(2000, (share) => share ** (-1 / 0.7) - 1));
  expect(result).toMatchObject({ recommended: "empirical", fits: { 0: { distribution: "pareto", mean: Infinity } } });
});

describe("the claim rate", () => {
  const yearly = (counts: number[]): ClaimsFit =>
    fit(
      `year,loss\n${counts.flatMap((count, at) => quantiles(count, (share) => share).map((loss) => `${2001 + at},${loss}\n`)).join("")}`,
    );
  const aboutCounts = ({ warnings }: ClaimsFit) => warnings.filter((text) => /yearly counts|No claim falls/.test(text));

  test("counts years without a claim", () => {
    expect(yearly([2, 0, 0, 4])).toMatchObject({ years: 4, claimRate: 1.5, claimRateStandardError: Math.sqrt(6) / 4 });
  });

  test("draws a warning only where the counts are not Poisson", () => {
    expect(aboutCounts(yearly([48, 55, 43, 52, 58, 46]))).toEqual([]);
    expect(aboutCounts(yearly([20, 80, 85, 25, 75, 22]))).toEqual([expect.stringContaining("too dispersed")]);
    expect(aboutCounts(yearly([36, 42, 48, 54, 60, 66]))).toEqual([expect.stringContaining("rise by about 6 a year")]);
  });

  test("is flagged when the last year is cut short, and follows the years that are given", () => {
    const dates = quantiles(200, (share) => Date.UTC(2020, 0, 1 + 547 * share));
    const text = `date,loss\n${dates.map((time, at) => `${new Date(time).toISOString()},${at + 1}\n`).join("")}`;
    expect(fit(text).warnings[0]).toMatch(/part of the last calendar year.*years: 1\.49\./);
    expect(fit(text, { years: 1.6 }).claimRate).toBe(125);
  });

  test("is missing without dates, and counts only the claims from the threshold up", () => {
    expect(fit([1, 2, 4]).claimRate).toBeUndefined();
    expect(fit([1, 2, 4, 9], { threshold: 2, years: 2 })).toMatchObject({
      claimRate: 1.5,
      leftOut: { belowThreshold: 1 },
    });
  });
});

test.each([
  [[5], {}, "at least 2 claims"],
  [[1, 2, 4], { threshold: 9 }, "The largest is 4: lower the threshold"],
  [[1, 2, 4], { threshold: -1 }, "threshold: -1"],
  [[1, 2, 4], { years: 0 }, "years: 0"],
  [[1, 2, 4], { cap: 2 }, "at least 2 claims below cap: 2"],
  [[1, 2, 4], { cap: 1, threshold: 1 }, "above the threshold"],
  [[1, 2, 4], { tailAbove: 3 }, "too few"],
  [[1, 2, 4], { tailAbove: 1, threshold: 2 }, "at least 2"],
  [[1, 2, 4], { inflation: 0.03 }, "needs a table"],
  [[1, 2, 4], { weightColumn: "rate" }, "observed claims only"],
  [[1, Number.NaN], {}, "claim 2 is NaN"],
])("%j with %j is refused", (amounts, options, words) => {
  expect(refusal(() => fit(amounts, options))).toContain(words);
});

const samples = fc
  .tuple(fc.array(fc.integer({ min: 0, max: 1000 }), { minLength: 2, maxLength: 40 }), fc.integer({ min: -5, max: 1 }))
  .map(([steps, spread]) => steps.map((step) => Math.exp((step / 1000) * 10 ** spread)));

test("any amounts give a clear error, or finite fits that are no worse than the exponential within them", () => {
  const property = fc.property(samples, fc.constantFrom(0, 0.5, 1), (amounts, share) => {
    refusal(() => {
      const result = fit(amounts, { threshold: share * Math.min(...amounts) });
      expect(toJson(result)).not.toContain("null");
      const floor = lawOf(result, "exponential").logLikelihood - 1e-5;
      for (const law of result.fits) {
        expect(Object.values(law.parameters).every(Number.isFinite)).toBe(true);
        expect(law.logLikelihood).toBeGreaterThan(law.distribution === "lognormal" ? -Infinity : floor);
      }
    });
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test.each([1e-9, 1e12])("a money unit of %d changes nothing but the scale", (unit) => {
  const scaled = fit(
    SQUARES.map((amount) => amount * unit),
    { threshold: 3 * unit },
  );
  for (const [at, law] of FITS["squares from 3"].fits.entries()) {
    expectClose(scaled.fits[at].mean, law.mean * unit, 1e-6);
    expectClose(scaled.fits[at].logLikelihood, law.logLikelihood - scaled.count * Math.log(unit), 0, 1e-8);
  }
});

test("the pruned Kolmogorov distance equals the full one", () => {
  const property = fc.property(samples, (amounts) => {
    const sorted = Float64Array.from(amounts).sort();
    const gaps = [...sorted].flatMap((x, at) => [1 - 1 / x - at / sorted.length, (at + 1) / sorted.length - 1 + 1 / x]);
    expectClose(
      kolmogorovDistance(sorted, (x) => 1 / x),
      Math.max(...gaps),
      0,
      1e-14,
    );
  });
  fc.assert(property, { seed: 6 });
});
