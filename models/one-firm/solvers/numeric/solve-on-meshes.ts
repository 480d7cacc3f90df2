import type { Request } from "../../../../src/contracts/engine.js";
import { tabulatedClaims } from "../../../../src/solvers/claim-integrals/tabulated-claims.js";
import { type Judge, refineEach, refinementError } from "../../../../src/solvers/refinement.js";
import type { OneFirm } from "../../model.js";
import type { Region } from "../../regions.js";
import type { Solved } from "../problems.js";
import { brownianSweep } from "./brownian-sweep.js";
import { FEWEST_CELLS, type Needs, profiles } from "./cell-sizes.js";
import { coupling } from "./coupling.js";
import { type Cell, meshOf, probesOf } from "./mesh.js";
import { poissonSweep } from "./poisson-sweep.js";
import { cutError, type Sweep } from "./sweep.js";

/** Computes one metric on a mesh, with any error that does not come from the mesh. */
export type Functional = (sweep: Sweep) => Solved;

/** Each mesh has this many times the cells of the last, which cuts a smooth error at least eightfold. */
const REFINEMENT = 1.6;
const MOST_CELLS = 20_000;
/** 128 bytes each. */
const MOST_BLOCKS = 400_000;
/** The work of all sweeps together. Only an inversion, with its hundreds of sweeps a mesh, comes near this. */
const MOST_WORK = 4e5;
/** The work of sweeping a block of claims, and a cell. */
const WORK = { block: 0.04, cell: { "compound-poisson": 1, brownian: 3 } };
/** Rounding in the Brownian elements grows with the square of their number. */
const ROUNDING_PER_SQUARED_CELL = 1e-13;
/** An optimum is flat, and its place needs more digits than its value. Meshes this small give them at little cost. */
const CHEAP = { cells: 100, shareOfTolerance: 1 / 50 };

/** A large mesh is expensive, so two of them may settle a value, with a wide margin in place of the third. */
function meshError(values: number[], gain: number): number {
  return values.length === 2 ? 10 * Math.abs(values[1] - values[0]) : refinementError(values, gain);
}

/** Computes functionals on finer and finer meshes until each meets the tolerance, or the mesh grows too large. */
export function solveOnMeshes(
  model: OneFirm,
  regions: Region[],
  needs: Needs,
  functionals: Functional[],
  { tolerance, rough, progress }: Pick<Request, "tolerance" | "rough" | "progress">,
): (Solved | undefined)[] {
  const sizes = profiles(model, regions, needs);
  const probes = probesOf(model, regions);

  // Atoms and jumps in the density leave kinks inside the cells, and convergence is then slower and uneven.
  const kinked = model.type === "compound-poisson" && model.claims.atoms.values.length + model.claims.edges.length > 0;
  const gain = kinked ? REFINEMENT ** 2 : 8;

  const eventualRuin = needs.discount === 0 && needs.decayFromZero < Infinity;
  let work = 0;

  function sweepOn(cells: Cell[]): Sweep | undefined {
    if (cells.length > MOST_CELLS) return undefined;
    const blocks = model.type === "brownian" ? undefined : coupling(model.claims, cells, rough, MOST_BLOCKS);
    const sweep =
      model.type === "brownian"
        ? brownianSweep(model, cells, probes)
        : blocks && poissonSweep(model, cells, blocks, probes);
    if (!sweep) return undefined;
    const count = blocks?.starts[cells.length] ?? 0;
    const cost = WORK.block * count + WORK.cell[model.type] * cells.length;
    return (problem, discount) => {
      work += cost;
      return sweep(problem, discount);
    };
  }

  const first = meshOf(model, regions, sizes, 1);
  const coarsest = Math.max(1, (rough ? needs.roughCells : FEWEST_CELLS.any) / Math.max(8, first.length));
  const meshAt = (density: number): Cell[] => (density === 1 ? first : meshOf(model, regions, sizes, density));
  if (rough) {
    const sweep = sweepOn(meshAt(coarsest));
    return functionals.map((functional) => sweep && functional(sweep));
  }

  function* meshes(): Generator<{ cells: Cell[]; sweep: Sweep }> {
    for (let density = coarsest, level = 0; level < 2 || work <= MOST_WORK; density *= REFINEMENT, level++) {
      const cells = meshAt(density);
      const sweep = sweepOn(cells);
      if (!sweep) return;
      if (cells.length > 4 * CHEAP.cells) progress?.("refining the mesh");
      yield { cells, sweep };
    }
  }

  const judge: Judge<Solved & { cells: Cell[] }, Solved> = (all) => {
    const { value, error, cells } = all[all.length - 1];
    if (all.length < 2) return undefined;
    const fromMesh = meshError(
      all.map((answer) => answer.value),
      gain,
    );
    const floor =
      model.type === "brownian"
        ? ROUNDING_PER_SQUARED_CELL * cells.length ** 2
        : tabulatedClaims(model.claims, 0).table.error;
    const other = error + floor * Math.abs(value) + (eventualRuin ? cutError(model, cells, value) : 0);
    const cheap = cells.length < CHEAP.cells;
    // An inversion, which has an error of its own, sweeps a mesh dozens of times, so its extra digits are not cheap.
    const aim = tolerance * (cheap && error === 0 ? CHEAP.shareOfTolerance : 1 / 2);
    // A search tries many policies, and would seek out one on which two small meshes agree by chance.
    const open = (cheap && all.length < 3) || fromMesh > Math.max(other, aim * Math.abs(value), 1e-290);
    return { result: { value, error: fromMesh + other }, settled: !open };
  };
  const quantities = functionals.map((functional) => ({ cells, sweep }: { cells: Cell[]; sweep: Sweep }) => {
    const { value, error } = functional(sweep);
    return { value, error, cells };
  });
  return refineEach(meshes(), quantities, judge).map((verdict) => verdict?.result);
}
