import type { OneFirm } from "../../../models/one-firm.js";
import type { Complex } from "../../../numerics/complex.js";
import { lineAt } from "../pieces.js";
import { meanDrift, type Problem, solutionWithoutRuin } from "../problems.js";
import type { Cell } from "./mesh.js";

/** Solves a problem on one mesh, at a discount that may be complex, for its value at the starting surplus. */
export type Sweep = (problem: Problem, discount: Complex) => Complex;

/** The solution where an unbounded domain is cut; nothing for a lifetime, which is reflected there instead. */
export function farValue(model: OneFirm, { piece, from }: Cell, problem: Problem): number | undefined {
  if (problem.discount > 0) {
    const value = lineAt(solutionWithoutRuin(model, piece, problem), from);
    return Math.max(value, 0) || 0;
  }
  if (!problem.atRuin) return undefined;
  if (model.type === "brownian") return 0;
  // With a heavy tail, ruin from far up takes one huge claim (Embrechts and Veraverbeke 1982).
  const tail = (model.claimRate * model.claims.stopLoss(from)) / (meanDrift(model, piece) + piece.drift.slope * from);
  return tail > 0 && tail < Infinity ? tail / (1 + tail) : 0;
}
