import { complex, over } from "../../../src/numerics/complex.js";
import { abscissa, invertLaplace } from "../../../src/numerics/invert-laplace.js";
import { LEAST_RUIN } from "../../../src/solvers/surplus-cells/eventual-ruin.js";
import { farField } from "../../../src/solvers/surplus-cells/mesh.js";
import type { SharedClaims } from "../model.js";
import { discountedReward } from "./discounted-reward.js";
import { gridsFor } from "./grid.js";
import type { Line, Lines } from "./lines.js";

/** A ruin probability on one mesh, with any error that does not come from the mesh. */
export interface Answer {
  value: number;
  error: number;
}

/** One firm's ruin probability on ever finer meshes. */
export function* lineRuin(model: SharedClaims, line: Line): Generator<Answer> {
  for (const { nodes, ruinOf } of gridsFor(model, [line])) {
    yield { value: ruinOf(line).values[nodes.indexOf(line.surplus)], error: LEAST_RUIN };
  }
}

/**
 * The joint ruin probability on ever finer meshes, each with the error of its inversion.
 *
 * It is E ψ(X), with ψ the late firm's ruin probability and X the early firm's surplus at the crossing, or ψ = 1 if that
 * firm is ruined first. By Dynkin's formula it falls short of ψ at the start by the premiums' difference times
 * E ∫ |ψ′(X)| dt. That integral is found from its Laplace transform, so a distant crossing costs no more than a near one.
 */
export function* crossingRuin(model: SharedClaims, lines: Required<Lines>, tolerance: number): Generator<Answer> {
  const { early, time } = lines.crossing;
  const lead = (early.loading - lines.late.loading) * model.claimRate * model.claims.mean;
  const far = farField({ ...model, premium: early.premium }, abscissa(time), early.surplus);
  for (const grid of gridsFor(model, [early, lines.late], far)) {
    const { nodes } = grid;
    const start = nodes.indexOf(early.surplus);
    const { values, slopes } = grid.ruinOf(lines.late);
    const most = Math.max(values[start], LEAST_RUIN);
    const rows = Array.from(slopes, (_, cell) => grid.rowOf(early, cell));
    const rewardAt = discountedReward(
      nodes,
      rows,
      slopes.map((slope) => (lead * slope) / most),
      start,
    );
    const { value, error } = invertLaplace(
      (discount) => {
        const { re, im } = rewardAt(discount);
        return over(complex(values[start] / most - re, -im), discount);
      },
      time,
      tolerance / 10,
    );
    yield { value: most * value, error: most * error + LEAST_RUIN };
  }
}
