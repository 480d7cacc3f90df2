import { describe, expect, test } from "vitest";
import { expectClose } from "../../../close.js";
import { barrier, brownian, measured } from "../simulation/setup.js";

const TINY = [1e-5, 1e-6, 1e-8, 1e-12, 1e-30];
const threshold = (level: number, rate: number) => [{ from: level, rate }];

/** A metric by the closed form where that applies, and by finite elements. Each must come without a warning. */
function answers(changes, zones, metric: string) {
  const [exact, numeric] = (["exact", "numeric"] as const).map((method) =>
    measured(brownian(changes), zones, [metric], {}, method),
  );
  expect(numeric.metrics[metric], numeric.declined).toBeDefined();
  if (numeric.metrics[metric].value < Infinity) expect(numeric.warnings).toEqual([]);
  return [exact, numeric].flatMap(({ metrics }) => metrics[metric] ?? []);
}

// The surplus starts at 2 and the discount is 0.05. Without noise it takes a year to reach 3 at a drift of 1.
const wait = Math.exp(-0.05);
const risingSurplus = (2 - 3 * wait) / 0.05 + (1 - wait) / 0.05 ** 2;

describe.each(TINY)("at a volatility of %d, each rule has its value without noise", (volatility) => {
  test.each([
    ["a threshold that holds the surplus", 1, threshold(3, 1.5), "dividends", wait / 0.05],
    [
      "a threshold that holds the surplus",
      1,
      threshold(3, 1.5),
      "discountedSurplus",
      risingSurplus + (3 * wait) / 0.05,
    ],
    ["a threshold that lets it grow", 1, threshold(3, 0.5), "dividends", (0.5 * wait) / 0.05],
    ["a threshold below the start", 1, threshold(1, 1.5), "dividends", (1.5 - 0.5 * wait ** 2) / 0.05],
    ["a threshold at the start", 1, threshold(2, 1.5), "dividends", 1 / 0.05],
    ["a barrier", 1, barrier(3), "dividends", wait / 0.05],
    ["a barrier", 1, barrier(3), "discountedLifetime", 1 / 0.05],
    ["a barrier", 1, barrier(3), "lifetime", Infinity],
    ["an affine rule", 1, [{ from: 0, rate: 0.2, share: 0.2 }], "dividends", 1 / 0.05 - 0.4 / 0.25],
    ["a loss under a barrier", -1, barrier(3), "ruinTransform", wait ** 2],
    ["a loss under a threshold", -1, threshold(1, 1.5), "lifetime", 1 / 2.5 + 1],
    ["a loss under an affine rule", -1, [{ from: 0, rate: 0.2, share: 0.2 }], "lifetime", 5 * Math.log(8 / 6)],
  ])("%s", (_, drift, zones, metric, expected) => {
    for (const { value } of answers({ volatility, drift }, zones, metric)) expectClose(value, expected, 1e-7);
  });
});

test.each([1e8, 1e30])("at a volatility of %d, the drift no longer counts", (volatility) => {
  // Without drift, a barrier's lifetime is x (2b − x) / σ², and a threshold pays rate × x √(2δ) / (σ δ) to first order.
  for (const { value } of answers({ volatility }, barrier(3), "lifetime"))
    expectClose(value, 8 / volatility ** 2, 1e-7);
  for (const { value } of answers({ volatility }, threshold(3, 1.5), "dividends")) {
    expectClose(value, (1.5 * 2 * Math.sqrt(0.1)) / (0.05 * volatility), 1e-6);
  }
});

test.each([0.3, 0.01, 1e-6])(
  "at a volatility of %d, a firm held at a threshold falls before it escapes",
  (volatility) => {
    // Interest outgrows the loss above 1.25, and the payout above 38.75. The first is the nearer by far.
    for (const { value } of answers(
      { volatility, drift: -0.05, interest: 0.04 },
      threshold(3, 1.5),
      "ruinProbability",
    )) {
      expectClose(value, 1, 1e-9);
    }
  },
);

test("a volatility beyond the range of the numbers is declined", () => {
  for (const method of ["exact", "numeric"] as const) {
    const { metrics, declined } = measured(brownian({ volatility: 1e-200 }), barrier(3), ["dividends"], {}, method);
    expect([metrics, declined]).toEqual([{}, "the volatility and the surplus differ by a factor of over 1e+60"]);
  }
});
