import { test } from "vitest";
import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import { distribution } from "../../../src/distributions/index.js";
import { roundClaims } from "../../../src/distributions/rounding.js";
import { expectClose } from "../../close.js";

const PARETO: DistributionSpec = { kind: "pareto", shape: 2, scale: 3 };

test("each cell of a Pareto law gets the mean of its survival function, and keeps its variance", () => {
  const [step, cells] = [0.37, 3000];
  const { keepingMean, keepingVariance } = roundClaims(5, distribution(PARETO), step, cells);
  // The survival function is 9 / (x + 3)². With h the half cell over its centre's x + 3, the integrals are these.
  const added = (cell: number): number => {
    const h = step / 2 / (3 + (cell + 0.5) * step);
    const terms = Array.from({ length: 12 }, (_, k) => ((2 * k + 2) / (2 * k + 3)) * h ** (2 * k + 3));
    return ((5 * 36) / step ** 2) * terms.reduce((sum, term) => sum + term);
  };
  for (let cell = 1; cell < cells - 1; cell++) {
    const rate = (5 * 9) / ((3 + cell * step) * (3 + (cell + 1) * step));
    expectClose(keepingMean[cell + 1], rate, 1e-11);
    expectClose(keepingVariance[cell + 1], rate + (added(cell + 1) - added(cell - 1)) / 4, 1e-10);
  }
});

test("a narrow bump of claims is found in a smooth stretch, wherever it lies", () => {
  for (const place of [40.5, 333.5, 700.5, 1023.5]) {
    const bump: DistributionSpec = { kind: "lognormal", meanlog: Math.log(place), sdlog: 1e-6 };
    const components = [
      { weight: 1 - 1e-9, of: PARETO },
      { weight: 1e-9, of: bump },
    ];
    const { keepingMean } = roundClaims(1, distribution({ kind: "mixture", components }), 1, 1200);
    for (const [offset, share] of [
      [-1.5, 1],
      [-0.5, 0.5],
      [0.5, 0],
    ]) {
      const cell = place + offset;
      expectClose(keepingMean[cell + 1], ((1 - 1e-9) * 9) / ((3 + cell) * (4 + cell)) + 1e-9 * share, 0, 1e-13);
    }
  }
});
