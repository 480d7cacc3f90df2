import { expect, test } from "vitest";
import { barrierSweep } from "../../../../models/one-firm/solvers/barrier-sweep.js";
import { expectClose } from "../../../close.js";
import { BASIS, barrier, measured, poisson } from "../simulation/setup.js";

test.each([0, 0.02])("one sweep gives the closed forms of every barrier, at an interest of %d", (interest) => {
  const model = poisson({ interest });
  const { levels, dividends } = barrierSweep(model, BASIS, 50);
  for (const cell of [3, 100, 400, 999]) {
    const { metrics } = measured(model, barrier(levels[cell]), ["dividends"], {}, "exact");
    expectClose(dividends[cell], metrics.dividends.value, 2e-4);
  }
});

test("for exponential claims the one peak is Gerber's optimal barrier", () => {
  // The roots of 3.5 ξ² + (3.5 / 3 − 1.05) ξ − 0.05 / 3 = 0 give the level at which g″ vanishes.
  const [up, down] = [1, -1].map((sign) => (1.05 - 3.5 / 3 + sign * Math.sqrt((3.5 / 3 - 1.05) ** 2 + 0.7 / 3)) / 7);
  const best = Math.log((down ** 2 * (down + 1 / 3)) / (up ** 2 * (up + 1 / 3))) / (up - down);
  const { peaks } = barrierSweep(poisson(), BASIS, 50);
  expect(peaks).toHaveLength(1);
  expectClose(peaks[0], best, 0, 0.05);
});

test("on a list of claims the highest peak is the sum of claims at which the finite elements pay most", () => {
  const model = poisson({ premium: 5.98 }, { kind: "empirical", values: [1, 1, 1, 4, 16] });
  const values = Array.from(
    { length: 25 },
    (_, level) => measured(model, barrier(level), ["dividends"], { rough: true }, "numeric").metrics.dividends.value,
  );
  const { peaks, dividends } = barrierSweep(model, BASIS, 50);
  expect(peaks.length).toBeGreaterThan(1);
  expectClose(peaks[0], values.indexOf(Math.max(...values)), 0, 0.05);
  expectClose(Math.max(...dividends), Math.max(...values), 1e-3);
});
