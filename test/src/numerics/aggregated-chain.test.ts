import { expect, test } from "vitest";
import { expectedVisits, totalOver } from "../../../src/numerics/absorbing-chain.js";
import { aggregatedVisits, type LeakingChain, visitsOf } from "../../../src/numerics/aggregated-chain.js";
import { expectClose } from "../../close.js";

/** A walk that is held at its top and leaks below 0, with a chance for each step. */
function walk(size: number, steps: [step: number, chance: number][], factor: number): LeakingChain {
  const matrix = new Float64Array(size * size);
  const leak = new Float64Array(size).fill(1 - factor);
  for (let state = 0; state < size; state++) {
    for (const [step, chance] of steps) {
      if (state + step < 0) leak[state] += factor * chance;
      else matrix[state * size + Math.min(size - 1, state + step)] += chance;
    }
  }
  return { matrix, factor, leak, start: size >> 1, places: Float64Array.from({ length: size }, (_, state) => state) };
}

test.each([1, 0.95])(
  "aggregation gives each state of a wide walk the visits of elimination, at a factor of %s",
  (factor) => {
    const heights = Array.from({ length: 601 }, (_, index) => Math.exp(-(((index - 360) / 30) ** 2) / 2));
    const sum = heights.reduce((all, height) => all + height);
    const chain = walk(
      401,
      heights.map((height, index) => [index - 300, height / sum]),
      factor,
    );
    const found = aggregatedVisits(chain);
    const expected = expectedVisits(
      chain.matrix.map((chance) => factor * chance),
      chain.leak,
      chain.start,
    );
    // Without a discount the walk lives so long that 1 less its chance of staying would have no digit left.
    if (factor === 1) expect(totalOver(expected, () => 1)).toBeGreaterThan(1e13);
    expect(found).toHaveLength(401);
    found?.forEach((visits, state) => void expectClose(visits, expected[state], 1e-9));
  },
);

test("a walk of single steps is too slow to aggregate, and is eliminated", () => {
  const size = 400;
  const chain = walk(
    size,
    [
      [-1, 0.5],
      [1, 0.5],
    ],
    1,
  );
  expect(aggregatedVisits(chain)).toBeUndefined();
  // From k steps above ruin, the mean time t solves t(k + 1) − 2 t(k) + t(k − 1) = −2, and is level beyond the top.
  const height = chain.start + 1;
  expectClose(
    totalOver(visitsOf(chain), () => 1),
    height * (2 * size + 1 - height),
    1e-12,
  );
});
