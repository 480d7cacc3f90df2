// The tables of Cani (2018), chapters 4 and 5. Each printed value must hold to one unit of its last digit.
import { describe, expect, test } from "vitest";
import { optimize, parseScenario } from "../../../index.js";
import { expectClose } from "../../close.js";

const book = (surplus) => ({
  type: "compound-poisson",
  surplus,
  premium: 3.5,
  claimRate: 1,
  claims: { distribution: "exponential", mean: 3 },
});
const diffusion = (surplus, drift, volatility, interest = 0) => ({
  type: "brownian",
  surplus,
  drift,
  volatility,
  interest,
});

function best(model, strategy, more = {}) {
  const document = { model, discount: 0.05, strategies: [strategy], metrics: ["dividends", "lifetime"], ...more };
  const { parameters, metrics } = optimize(parseScenario(document)).results[0];
  return { ...parameters, dividends: metrics.dividends.value, lifetime: metrics.lifetime.value } as Record<
    string,
    number
  >;
}

const printed = (found, value) => expectClose(found, value, 0, 1e-3);
const rows = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));

function expectBestAffine(found, dividends, q) {
  printed(found.dividends, dividends);
  expectClose(found.q, q, 2e-4, 1e-3);
  expect(found.beta).toBe(0);
}

describe("Table 4.1, dividends against q", () => {
  test.each(
    rows(`
    0    3.385  3.403  3.406  3.403  3.389  3.344
    0.5  3.896  3.919  3.923  3.920  3.903  3.846
    1    4.401  4.430  4.436  4.433  4.414  4.349
    2    5.396  5.440  5.452  5.451  5.430  5.352
    3    6.371  6.435  6.454  6.459  6.440  6.354
    4    7.327  7.415  7.445  7.458  7.443  7.356
    5    8.268  8.384  8.426  8.450  8.442  8.356
    10  12.763 13.079 13.213 13.321 13.381 13.352
    20  21.052 22.007 22.433 22.818 23.117 23.324`),
  )("surplus %d", (surplus, ...values) => {
    for (const [column, q] of [0.1, 0.2, 0.3, 0.5, 1, 10].entries())
      printed(best(book(surplus), { type: "affine", q, beta: 1.5 }).dividends, values[column]);
  });
});

describe("Table 4.2, dividends against beta", () => {
  test.each(
    rows(`
    0    3.354  3.394  3.409  3.394  3.355  3.333
    0.5  3.855  3.903  3.922  3.913  3.876  3.854
    1    4.352  4.407  4.432  4.428  4.393  4.372
    2    5.336  5.405  5.440  5.449  5.419  5.399
    3    6.307  6.390  6.435  6.457  6.434  6.415
    4    7.267  7.363  7.418  7.453  7.438  7.422
    5    8.217  8.326  8.391  8.440  8.433  8.420
    10  12.863 13.028 13.139 13.258 13.298 13.302
    20  21.860 22.108 22.294 22.537 22.675 22.721`),
  )("surplus %d", (surplus, ...values) => {
    for (const [column, beta] of [0, 0.5, 1, 2, 3, 3.5].entries())
      printed(best(book(surplus), { type: "affine", q: 0.3, beta }).dividends, values[column]);
  });
});

describe("Table 4.3, the best affine rule at discounts of 5% and 7%", () => {
  test.each(
    rows(`
    0    3.426  0.751  3.279  3.789
    0.5  3.939  0.756  3.780  3.871
    1    4.449  0.768  4.280  4.088
    2    5.461  0.806  5.279  4.896
    3    6.466  0.860  6.276  6.413
    4    7.465  0.927  7.274  9.502
    5    8.460  1.008  8.272 18.227
    10  13.406  1.719 13.271 Infinity
    20  23.334 31.623 23.271 Infinity`),
  )("surplus %d", (surplus, dividends, q, laterDividends, laterQ) => {
    expectBestAffine(best(book(surplus), { type: "affine" }), dividends, q);
    expectBestAffine(best(book(surplus), { type: "affine" }, { discount: 0.07 }), laterDividends, laterQ);
  });
});

describe("Table 4.4, the best barrier against the best affine rule", () => {
  // The text gives the barrier as 3.26, but the table uses this value.
  const LEVEL = 3.527426;
  test.each(
    rows(`
    0    3.437  3.426 0.751
    0.5  5.232  5.223 0.795
    1    7.000  6.994 0.893
    1.5  8.764  8.749 1.034
    2   10.527 10.496 1.226
    3   14.055 13.981 1.854
    5   21.110 20.977 7.668`),
  )("surplus %d times the barrier", (multiple, barrierDividends, dividends, q) => {
    const barrier = best(book(multiple * LEVEL), { type: "barrier" });
    expectClose(barrier.level, LEVEL, 1e-5);
    printed(barrier.dividends, barrierDividends);
    expectBestAffine(best(book(multiple * LEVEL), { type: "affine" }), dividends, q);
  });
});

describe("Table 4.5, the longest-lived barrier that pays as much as the best affine rule", () => {
  // The ratio at 4 is misprinted as 1.21.
  test.each(rows("2 1.264 4.336 \n 4 1.217 4.169 \n 50 5.392 6.167"))("surplus %d", (surplus, ratio, level) => {
    const affine = best(book(surplus), { type: "affine" });
    const objective = { maximize: "lifetime", subjectTo: { dividends: { min: affine.dividends } } };
    const barrier = best(book(surplus), { type: "barrier" }, { objective });
    printed(barrier.level, level);
    printed(barrier.lifetime / affine.lifetime, ratio);
  });
});

describe("Table 5.1, the best affine rule at volatilities 1 and 2", () => {
  test.each(
    rows(`
    0.2 18.878 0.462  5.326 0.189
    0.4 27.712 0.476  9.707 0.189
    0.6 32.063 0.492 13.328 0.190
    0.8 34.343 0.506 16.337 0.191
    1   35.630 0.519 18.851 0.192
    2   37.944 0.552 26.685 0.198
    5   40.958 0.576 34.344 0.217
    10  45.616 0.591 39.613 0.236
    20  54.890 0.612 48.406 0.256`),
  )("surplus %d", (surplus, ...values) => {
    expectBestAffine(best(diffusion(surplus, 2, 1), { type: "affine" }), values[0], values[1]);
    expectBestAffine(best(diffusion(surplus, 2, 2), { type: "affine" }), values[2], values[3]);
  });
});

describe("Tables 5.2 and 5.3, dividends and lifetimes of the best barrier and the best affine rule", () => {
  test.each(
    rows(`
    0.5 0.2   59.109 58.173 2.845 28070.554 56263.974
    0.5 0.4   59.791 59.328 3.124 28301.502 17770.244
    0.5 0.605 60.000 59.579 3.163 28303.336 15312.565
    0.5 1     60.395 59.976 3.178 28303.336 14473.051
    0.5 2     61.395 60.963 3.189 28303.336 13904.044
    0.5 5.899 65.294 64.804 3.211 28303.336 12814.809
    0.5 10    69.395 68.843 3.230 28303.336 11967.660
    0.5 20    79.395 78.693 3.271 28303.336 10373.325
    2   0.2   14.424 12.575 0.311   401.163   757.748
    2   0.4   25.122 21.957 0.313   698.335  1272.311
    2   0.605 33.250 29.173 0.315   923.458  1594.138
    2   1     43.401 38.450 0.321  1202.311  1820.584
    2   2     53.648 48.826 0.338  1470.324  1576.075
    2   5.899 60.000 56.858 0.374  1545.875   882.947
    2   10    64.101 60.838 0.387  1545.875   714.545
    2   20    74.101 69.928 0.404  1545.875   554.924`),
  )("volatility %d, surplus %d", (volatility, shown, barrierDividends, dividends, q, barrierLife, life) => {
    // The rows at 0.605 and 5.899 stand for the two best barriers, ln(s² / r²) / (r − s), unrounded.
    const level = (sigma) => {
      const root = Math.sqrt(9 + 0.1 * sigma ** 2);
      return (sigma ** 2 / root) * Math.log((root + 3) / (root - 3));
    };
    const model = diffusion({ 0.605: level(0.5), 5.899: level(2) }[shown] ?? shown, 3, volatility);
    const [barrier, affine] = [best(model, { type: "barrier" }), best(model, { type: "affine" })];
    printed(barrier.dividends, barrierDividends);
    expectBestAffine(affine, dividends, q);
    // A lifetime is exponential in the level, so it magnifies the error of a flat optimum.
    expectClose(barrier.lifetime, barrierLife, 1e-5);
    // The printed column is itself off by up to 3e-4.
    expectClose(affine.lifetime, life, 4e-4);
  });
});

describe("Table 5.4, the best affine rule under negative interest", () => {
  test.each(
    rows(`
    0.2 17.049 0.509 17.389 0.504 17.740 0.497 18.103 0.489 18.481 0.478
    0.4 25.082 0.518 25.573 0.513 26.079 0.507 26.602 0.500 27.145 0.490
    0.6 29.090 0.528 29.648 0.524 30.222 0.519 30.813 0.512 31.425 0.504
    0.8 31.225 0.538 31.813 0.534 32.417 0.530 33.037 0.524 33.678 0.517
    1   32.454 0.546 33.055 0.543 33.671 0.539 34.304 0.534 34.956 0.528
    2   34.725 0.571 35.339 0.570 35.967 0.567 36.609 0.563 37.267 0.558
    5   37.618 0.595 38.256 0.593 38.908 0.590 39.575 0.587 40.258 0.582
    10  41.994 0.613 42.686 0.610 43.393 0.607 44.116 0.603 44.856 0.598
    20  50.686 0.638 51.488 0.635 52.308 0.631 53.147 0.626 54.006 0.620`),
  )("surplus %d", (surplus, ...values) => {
    for (const [column, interest] of [-0.05, -0.04, -0.03, -0.02, -0.01].entries()) {
      const found = best(diffusion(surplus, 2, 1, interest), { type: "affine" });
      expectBestAffine(found, values[2 * column], values[2 * column + 1]);
    }
  });
});
