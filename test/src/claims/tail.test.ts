// Expected fits are from SciPy 1.17: Nelder–Mead on the likelihoods of scipy.stats, and their Hessians by differences.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fit, parseScenario } from "../../../index.js";
import { MODELS } from "../../../models/index.js";
import { assessClaims } from "../../../src/claims/assess-claims.js";
import { andersonDarling, criticalStatistic } from "../../../src/claims/fit/goodness-of-fit.js";
import { distribution } from "../../../src/distributions/index.js";
import { fitTail } from "../../../src/distributions/tail-fit.js";
import { Random } from "../../../src/numerics/random.js";
import { draftScenario } from "../../../src/scenario/from-fit.js";
import { sampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { expectClose } from "../../close.js";

const DANISH = readFileSync("examples/data/danish-fire.csv");
const SQUARES = Array.from({ length: 60 }, (_, at) => (at + 1) ** 2 / 100 + 2 + ((at + 1) % 7));
const LOGNORMAL = { kind: "lognormal", meanlog: 8, sdlog: 0.5 };
const danish = fit(DANISH);

const quantiles = (count: number, spec): number[] =>
  Array.from({ length: count }, (_, at) => distribution(spec).quantile((at + 0.5) / count));
const failed = ({ checks }, topic: string) => checks.find((check) => check.topic === topic && !check.holds)?.text;

function draws(count: number, spec, random: Random): Float64Array {
  return Float64Array.from({ length: count }, () => sampler(spec)(random)).sort();
}

/** The scenario that `--out` writes, and what its model was told. */
function drafted(bytes: Uint8Array, options = {}) {
  const books = [];
  const model = { ...MODELS[0], draft: (book) => books.push(book) && MODELS[0].draft(book) };
  const { text } = draftScenario(fit(bytes, options), model, { ...options, file: "claims.csv" });
  return { text, book: books[0], model: parseScenario(text, { readFile: () => bytes }).model };
}

describe("the Danish losses", () => {
  test("get the threshold and the tail of McNeil (1997)", () => {
    const { above, count, shape, scale, standardErrors, andersonDarling, byThreshold } = danish.paretoTail;
    expect([above, count]).toEqual([10, 109]);
    expectClose(shape, 0.49698579, 1e-6);
    expectClose(scale, 6.9754683, 1e-6);
    expectClose(standardErrors.shape, 0.136284, 1e-4);
    expectClose(standardErrors.scale, 1.11349, 1e-4);
    expectClose(andersonDarling, 0.2662919, 1e-5);
    expect(byThreshold.map(({ rejected }) => rejected)).toEqual([true, true, false, false, false]);
  });

  test("have the dispersion and the trend of a Poisson regression", () => {
    expectClose(danish.dispersion, 4.9309645, 1e-7);
    expectClose(danish.trend.claimRate, 236.86458, 1e-7);
    expectClose(danish.trend.dispersion, 1.9949963, 1e-7);
  });

  test("give a scenario with the tail, the last year's rate and the dispersion about the trend", () => {
    const { text, book, model } = drafted(DANISH);
    expect(text).toContain("tail: { above: 10 }");
    expect(book).toMatchObject({ claimRate: 236.86, dispersion: 1.99 });
    expectClose(book.expectedLoss, model.claimRate * model.claims.mean, 1e-9);
  });

  test("once indexed, lack the small claims of the early years", () => {
    const indexed = fit(DANISH, { inflation: 0.03 });
    expectClose(indexed.observed.mean, 3.914155, 1e-6);
    expect(failed(indexed, "threshold")).toContain("threshold: 1.35.");
    expect(failed(fit(DANISH, { inflation: 0.03, threshold: 1 }), "threshold")).toContain("threshold: 1.35.");
    const options = { inflation: 0.03, threshold: 1.35 };
    expect(failed(fit(DANISH, options), "threshold")).toBeUndefined();
    const { book, model } = drafted(DANISH, options);
    expectClose(book.expectedLoss, model.claimRate * model.claims.mean, 1e-9);
  });
});

test.each([
  [0, "lognormal", [2.6746026, 0.83749071], [0.113737, 0.0951779], -170.701598],
  [0, "gamma", [1.9705334, 0.10766021], [0.392921, 0.0268601], -172.36599],
  [0, "weibull", [1.4900832, 19.954996], [0.192474, 2.0203], -173.265813],
  [3, "lognormal", [2.613651, 0.93933718], [0.151483, 0.164477], -164.750601],
  [3, "gamma", [1.1531239, 0.066705944], [0.526685, 0.0290915], -164.79696],
  [3, "weibull", [1.0685927, 17.500617], [0.26613, 3.04295], -164.807172],
  [3, "exponential", [17.004883], [2.59322], -164.840525],
  [1, "pareto", [1.616568, 0.5005415], [0.0915758, 0.125169], -3196.382828],
])("from %d up, the censored %s fit agrees with SciPy", (threshold, name, parameters, errors, logLikelihood) => {
  const { fits } = name === "pareto" ? fit(DANISH, { threshold, cap: 20 }) : fit(SQUARES, { threshold, cap: 25 });
  const law = fits.find(({ distribution }) => distribution === name);
  for (const [at, key] of Object.keys(law.parameters).entries()) {
    expectClose(law.parameters[key], parameters[at], 2e-6);
    expectClose(law.standardErrors[key], errors[at], 1e-4);
  }
  expectClose(law.logLikelihood, logLikelihood, 0, 1e-5);
});

test.each([-0.6, 0, 0.5, 2])("a long list gives back its shape of %d", (shape) => {
  const sizes = Float64Array.from(quantiles(5000, { kind: "generalized-pareto", shape, scale: 3, location: 0 }));
  expectClose(fitTail({ sizes }).shape, shape, 0, 0.005);
});

test("a bounded tail and a censored one agree with SciPy", () => {
  expectClose(fit(SQUARES, { tailAbove: 10 }).paretoTail.shape, -0.75406648, 1e-6);
  const { shape, standardErrors } = fit(DANISH, { tailAbove: 10, cap: 50 }).paretoTail;
  expectClose(shape, 0.42286416, 1e-6);
  expectClose(standardErrors.shape, 0.168685, 1e-4);
});

test.each([-0.2, 0.1, 0.7])("a true tail of shape %d is rejected about once in twenty", (shape) => {
  const [random, spec] = [new Random("size"), { kind: "generalized-pareto", shape, scale: 1, location: 0 }];
  const rejections = Array.from({ length: 600 }, () => draws(100, spec, random)).filter((sizes) => {
    const tail = fitTail({ sizes });
    return andersonDarling(sizes, tail.shape, tail.scale) > criticalStatistic(tail.shape);
  });
  expectClose(rejections.length, 30, 0, 3 * Math.sqrt(30));
});

test("a reporting threshold is found below the mode too, and seldom where there is none", () => {
  const cut = { kind: "truncated", of: LOGNORMAL, min: 2000, max: Infinity };
  expect(failed(assessClaims({ amounts: quantiles(371, cut) }), "threshold")).toContain("threshold: 2000.");
  const random = new Random("alarms");
  const samples = Array.from({ length: 60 }, () => draws(200, { ...LOGNORMAL, sdlog: 0.2 }, random));
  expect(samples.filter((amounts) => failed(assessClaims({ amounts }), "threshold")).length).toBeLessThan(2);
});

test("a pile at the largest amount gets a warning and no tail, unless rounding explains it", () => {
  const amounts = quantiles(400, LOGNORMAL).map((amount) => Math.min(6000, amount));
  const piled = assessClaims({ amounts });
  expect(failed(piled, "cap")).toContain("cap: 6000.");
  expect(piled).toMatchObject({ paretoTail: undefined, recommended: "empirical" });
  expect(assessClaims({ amounts }, { cap: 6000 })).toMatchObject({ paretoTail: undefined, recommended: "lognormal" });
  const coarse = quantiles(400, { kind: "uniform", min: 0, max: 8 }).map(Math.ceil);
  expect(failed(assessClaims({ amounts: coarse }), "cap")).toBeUndefined();
});

test("a tail without a mean is drafted with a placeholder for the policy limit", () => {
  const amounts = quantiles(500, { kind: "pareto", shape: 0.8, scale: 1 });
  const { text, book, model } = drafted(Buffer.from(amounts.join("\n")), { years: 5 });
  expect(text).toContain("REPLACE capAt");
  expectClose(book.expectedLoss, 100 * model.claims.mean, 1e-9);
});

test("amounts with their years are told what holds, by topic", () => {
  const amounts = quantiles(300, LOGNORMAL);
  const years = amounts.map((_, at) => 2001 + (at % 6));
  const { checks, dispersion } = assessClaims({ amounts, years });
  expect(dispersion).toBe(0);
  expect(
    checks
      .filter(({ holds }) => holds)
      .map(({ topic }) => topic)
      .join(),
  ).toBe("dispersion,trend,threshold,cap,sizes,tail");
  const lumpy = assessClaims(
    { amounts, years: years.map((year) => Math.min(year, 2003)) },
    { dispersedModel: "--model x" },
  );
  expect(failed(lumpy, "dispersion")).toContain("--model x allows");
});
