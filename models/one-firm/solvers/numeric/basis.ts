import { gaussLegendre, legendre } from "../../../../src/numerics/gauss-legendre.js";
import { lineAt, type Problem, rewardOf } from "../problems.js";
import type { Cell } from "./mesh.js";

/**
 * On a cell, mapped to [0, 1], the solution's slope is a sum of the Legendre polynomials L₀ … L_{degree−1}, and the
 * equation is tested with L₀ … L_degree at most. These are the integrals that follow, each at [a × degree + b].
 */
export interface CellIntegrals {
  /** ∫ L_a L_b. */
  plain: Float64Array;
  /** ∫ s L_a L_b. */
  sloped: Float64Array;
  /** ∫ L_a ∫₀ˢ L_b. */
  accumulated: Float64Array;
  /** ∫ L_a′ L_b. */
  derived: Float64Array;
}

const known: CellIntegrals[] = [];

export function cellIntegrals(degree: number): CellIntegrals {
  if (known[degree]) return known[degree];
  const at = (order: number, s: number): number => legendre(order + 1, s)[order];
  const { nodes, weights } = gaussLegendre(degree + 1);
  const integral = (f: (s: number) => number): number => {
    const sum = nodes.reduce((total, s, index) => total + weights[index] * f(s), 0);
    return Math.abs(sum) < 1e-14 ? 0 : sum;
  };
  const table = (entry: (a: number, b: number) => number): Float64Array =>
    Float64Array.from({ length: (degree + 1) * degree }, (_, index) =>
      entry(Math.floor(index / degree), index % degree),
    );
  known[degree] = {
    plain: table((a, b) => (a === b ? 1 / (2 * a + 1) : 0)),
    sloped: table((a, b) => integral((s) => s * at(a, s) * at(b, s))),
    accumulated: table((a, b) => integral((s) => at(a, s) * s * integral((v) => at(b, s * v)))),
    derived: table((a, b) => (a > b && (a - b) % 2 ? 2 : 0)),
  };
  return known[degree];
}

/** ∫ L_a × the reward rate over a cell, on which that rate is linear. */
export function testedReward(a: number, problem: Problem, { from, to, region }: Cell): number {
  if (a > 1) return 0;
  const reward = rewardOf(problem, region);
  return a === 0 ? lineAt(reward, (from + to) / 2) : (reward.slope * (to - from)) / 6;
}
