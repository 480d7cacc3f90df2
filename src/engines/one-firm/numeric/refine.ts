import type { OneFirm } from "../../../models/one-firm.js";
import type { Request } from "../../engine.js";
import type { Piece } from "../pieces.js";
import type { Solved } from "../solved.js";
import { brownianSweep } from "./brownian-sweep.js";
import { type Needs, profiles } from "./cell-sizes.js";
import { claimBlocks } from "./claim-blocks.js";
import { ClaimKernel } from "./claim-kernel.js";
import { meshOf, probesOf } from "./mesh.js";
import { poissonSweep } from "./poisson-sweep.js";
import type { Sweep } from "./sweep.js";

/** Computes one metric on a mesh, with any error that does not come from the mesh. */
export type Task = (sweep: Sweep) => Solved;

const REFINEMENT = 1.6;
const MOST_CELLS = 20_000;
/** 128 bytes each. */
const MOST_BLOCKS = 400_000;
const ROUNDING = 1e-12;

/**
 * The error of the last of a row of values on ever finer meshes. It is the last change, which a method of this order
 * beats severalfold; an earlier change guards against two meshes that agree by chance.
 */
function meshError(values: number[]): number {
  const [last, before, earlier] = values.toReversed();
  const change = Math.abs(last - before);
  return earlier === undefined ? 3 * change : Math.max(change, Math.abs(before - earlier) / 8);
}

/** Runs tasks on finer and finer meshes until each meets the tolerance, or the mesh grows too large. */
export function refine(
  model: OneFirm,
  pieces: Piece[],
  needs: Needs,
  tasks: Task[],
  { tolerance, rough, progress }: Request,
): Solved[] {
  const sizes = profiles(model, pieces, needs);
  const probes = probesOf(model, pieces);
  const kernel = model.type === "compound-poisson" ? new ClaimKernel(model.claims) : undefined;
  const floor = kernel?.error ?? ROUNDING;

  function sweepAt(density: number): Sweep | undefined {
    const cells = meshOf(model, pieces, sizes, density);
    if (cells.length > MOST_CELLS) return undefined;
    if (model.type === "brownian") return brownianSweep(model, cells, probes);
    const blocks = kernel && claimBlocks(kernel, model.claims.survival, cells, rough ? 25 : 40, MOST_BLOCKS);
    return blocks && poissonSweep(model, cells, blocks, probes);
  }

  const values: number[][] = tasks.map(() => []);
  const solved: Solved[] = [];
  let open = [...tasks.keys()];
  for (let density = 1; open.length; density *= REFINEMENT) {
    const sweep = sweepAt(density);
    if (!sweep) break;
    if (rough) return tasks.map((task) => task(sweep));
    if (density > 4) progress?.("refining the mesh");
    open = open.filter((index) => {
      const { value, error } = tasks[index](sweep);
      if (values[index].push(value) < 2) return true;
      const fromMesh = meshError(values[index]);
      const other = error + floor * Math.abs(value);
      solved[index] = { value, error: fromMesh + other };
      return fromMesh > Math.max(other, (tolerance * Math.abs(value)) / 2, 1e-290);
    });
  }
  return solved;
}
