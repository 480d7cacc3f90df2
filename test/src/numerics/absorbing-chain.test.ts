import { expect, test } from "vitest";
import {
  expectedVisits,
  plainPushed,
  plainVisits,
  totalOver,
  vectorPushed,
  vectorVisits,
} from "../../../src/numerics/absorbing-chain.js";
import { commonStep } from "../../../src/numerics/common-step.js";
import { expectClose } from "../../close.js";

const SOLVERS = [expectedVisits, plainVisits].map((solve) => ({ solve, name: solve.name }));

test.each(SOLVERS)(
  "$name: a walk that falls once in ten steps keeps the digits of a life of 1e38 steps",
  ({ solve }) => {
    const size = 40;
    const matrix = new Float64Array(size * size);
    for (let state = 0; state < size; state++) {
      matrix[state * size + Math.min(size - 1, state + 1)] = 0.9;
      if (state > 0) matrix[state * size + state - 1] = 0.1;
    }
    const leak = Float64Array.from({ length: size }, (_, state) => (state === 0 ? 0.1 : 0));
    // Each step down takes 10 + 9 times as long as the one above it.
    expectClose(
      totalOver(solve(matrix, leak, 0, 1), () => 1),
      (10 * (9 ** size - 1)) / 8,
      1e-13,
    );
  },
);

test.each(SOLVERS)(
  "$name: a state that can reach a closed class stays for ever, and one that cannot does not",
  ({ solve }) => {
    const visits = [0, 1, 2].map((start) =>
      solve(Float64Array.of(0.5, 0, 0, 0.25, 0, 0.25, 0, 0, 1), Float64Array.of(0.5, 0.5, 0), start, 1),
    );
    const totals = (rewards: number[]) => visits.map((counts) => totalOver(counts, (state) => rewards[state]));
    expect(totals([1, 1, 1])).toEqual([2, Infinity, Infinity]);
    expect(totals([0.5, 0.5, 0])).toEqual([1, 0.75, 0]);
  },
);

test("the vector code agrees with plain JavaScript at every remainder of the size", () => {
  for (const size of [1, 2, 3, 4, 5, 6, 7, 8, 9, 110, 13]) {
    const matrix = Float64Array.from({ length: size * size }, (_, at) => Math.max(0, Math.sin(at * at + 1)) / size);
    const leak = Float64Array.from({ length: size }, (_, state) => 0.01 * (1 + (state % 3)));
    const found = vectorVisits(matrix, leak, size >> 1, 0.9) ?? [];
    for (const [state, visits] of plainVisits(matrix, leak, size >> 1, 0.9).entries())
      expectClose(found[state], visits, 1e-13);
  }
});

test("amounts in cents have a common step, and a square root has none", () => {
  expectClose(commonStep(Float64Array.of(-17.86, 0, 0.07, 105.88), 1e-4), 0.01, 1e-12);
  expect(commonStep(Float64Array.of(0, 1, Math.SQRT2), 1e-4)).toBe(0);
});

test("a step of the chain is the same in both twins, also after an elimination has used the memory", () => {
  const matrix = Float64Array.from({ length: 49 }, (_, at) => (1 + Math.sin(at)) / 15);
  const masses = Float64Array.from({ length: 7 }, (_, state) => (state + 1) / 28);
  const step = plainPushed(masses, matrix, 0);
  expectClose(
    step[5],
    masses.reduce((sum, mass, row) => sum + mass * matrix[7 * row + 5], 0),
    1e-15,
  );
  expect(vectorPushed(masses, matrix, 0)).toEqual(step);
  vectorVisits(matrix, masses, 0, 1);
  expect(vectorPushed(masses, matrix, 0)).toEqual(step);
});
