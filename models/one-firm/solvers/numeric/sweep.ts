import type { Complex } from "../../../../src/numerics/complex.js";
import type { CompoundPoisson, OneFirm } from "../../model.js";
import { lineAt, meanDrift, type Problem, ruinProblem, solutionWithoutRuin } from "../problems.js";
import type { Cell } from "./mesh.js";

/** Solves a problem on one mesh, at a discount that may be complex, for its value at the starting surplus. */
export type Sweep = (problem: Problem, discount: Complex) => Complex;

/** The solution where an unbounded domain is cut; nothing for a lifetime, which is reflected there instead. */
export function farValue(model: CompoundPoisson, { region, from }: Cell, problem: Problem): number | undefined {
  if (problem.discount > 0) {
    const value = lineAt(solutionWithoutRuin(model, region, problem), from);
    return Math.max(value, 0) || 0;
  }
  if (!problem.atRuin) return undefined;
  // With a heavy tail, ruin from far up takes one huge claim (Embrechts and Veraverbeke 1982).
  const tail = (model.claimRate * model.claims.stopLoss(from)) / (meanDrift(model, region) + region.growth * from);
  return tail > 0 && tail < Infinity ? tail / (1 + tail) : 0;
}

/**
 * What the far value may cost a ruin probability. That value is right to first order near both 0 and 1. The next term
 * matters only for tails as heavy as a Pareto of shape 1.3, where its coefficient is under a quarter.
 */
export function cutError(model: OneFirm, cells: Cell[], ruinProbability: number): number {
  const last = cells[cells.length - 1];
  const far = (model.type !== "brownian" && last.kind === "far" && farValue(model, last, ruinProblem(0))) || 0;
  const chanceToReach = Math.min(1, Math.abs(1 - ruinProbability) / (1 - far));
  return (chanceToReach * (far * (1 - far)) ** 2) / 4;
}
