import { describe, expect, it } from "vitest";
import { type Judge, missedTolerance, refine, refineEach, refinementError } from "../../../src/solvers/refinement.js";

const within =
  (tolerance: number): Judge<number, number> =>
  (all) =>
    all.length < 2 ? undefined : { result: all[all.length - 1], settled: refinementError(all, 4) <= tolerance };

/** The trapezoid rule for the integral of x² over [0, 1], whose error is 1 / (6 cells²). */
const trapezoid = (cells: number): number => 1 / 3 + 1 / (6 * cells ** 2);

describe("the refinement driver", () => {
  it("draws no grid beyond the one on which the answer settles", () => {
    const drawn: number[] = [];
    function* answers(): Generator<number> {
      for (let cells = 1; ; cells *= 2) {
        drawn.push(cells);
        yield trapezoid(cells);
      }
    }
    expect(refine(answers(), within(1e-3))).toEqual({ result: trapezoid(32), settled: true });
    expect(drawn).toEqual([1, 2, 4, 8, 16, 32]);
  });

  it("keeps the last result when the grids run out, and has none from too few", () => {
    expect(refine([1, 2, 4].map(trapezoid), within(1e-9))).toEqual({ result: trapezoid(4), settled: false });
    expect(refine([1], within(1))).toBeUndefined();
  });

  it("stops solving for each quantity as it settles", () => {
    const verdicts = refineEach([1, 2, 4, 8, 16, 32, 64], [trapezoid, (cells) => trapezoid(8 * cells)], within(1e-3));
    expect(verdicts.map((verdict) => verdict?.result)).toEqual([trapezoid(32), trapezoid(32)]);
  });

  it("is not fooled by two grids that agree by chance", () => {
    expect(refinementError([2, 1, 1], 4)).toBe(0.25);
  });

  it("names the metrics that miss the tolerance", () => {
    expect(missedTolerance({ a: 1e-5, b: 0.02 }, 1e-4)).toEqual([
      "On its finest grid the solver reached a relative error of 0.02 in b, short of the 0.0001 asked.",
    ]);
  });
});
