// One firm's generator, solved without ever forming its matrix. It shares its claim integrals with the capital exchange,
// and exists for what a matrix would lose: zones of any drift and lump sums, and the digits of very large and small values.
import { type Complex, complex, minus, over, plus } from "../../../../src/numerics/complex.js";
import { FORM } from "../../../../src/numerics/linear-forms.js";
import { DEGREE, TERMS } from "../../../../src/solvers/claim-integrals/cell-pairs.js";
import type { Blocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import type { CompoundPoisson } from "../../model.js";
import { speedAt } from "../../regions.js";
import { type Problem, restingReward } from "../problems.js";
import { testedReward } from "./basis.js";
import { Flow, Increments } from "./increments.js";
import { type Cell, upwardFlow } from "./mesh.js";
import { PointValue, PointValues } from "./point-values.js";
import { farValue, type Sweep } from "./sweep.js";
import { vectorIncrements } from "./vector-increments.js";

/** The place of a cell's last unknown in its solution. */
const LAST = DEGREE * FORM;

/** Shared by all sweeps, since none starts within another, and a search would spend a tenth of its time on new ones. */
let shared: Increments | undefined;
const flow = new Flow();

/**
 * Discontinuous Galerkin for drift × f′ − δ f − λ ∫ S(x − z) df(z) + reward = 0, with each jump of f assigned to the cell
 * that the surplus flows out of. That is stable for cells of any width, so they can span many claims.
 *
 * A cell depends on higher ones only through t, the value at the next node, and only if the surplus rises there. So one
 * pass from the bottom solves the system, with all that it has passed kept as a linear function of t. The unknowns are
 * increments of f, which keeps the digits of a lifetime of 1e30 and of a ruin probability of 1e-30.
 */
export function poissonSweep(model: CompoundPoisson, cells: Cell[], blocks: Blocks, probes: number[]): Sweep {
  shared ??= vectorIncrements() ?? new Increments();
  const increments = shared;
  const { claimRate } = model;
  // The lowest cell that this or any higher cell still depends on.
  const lowest = cells.map((_, index) => Math.min(index, blocks.lowest[index]));
  for (let index = cells.length - 2; index >= 0; index--) lowest[index] = Math.min(lowest[index], lowest[index + 1]);
  const outflows = cells.map(upwardFlow);
  // A probe is read from the side that the surplus moves to, where the solution is most accurate.
  const readsStart = cells.map(({ kind, from, region }, index) => {
    const leaves = kind === "flow" ? region.heading > 0 : !(region.lump && region.target === from);
    return probes.includes(from) && (kind === "rest" || (leaves && cells[index - 1]?.kind !== "rest"));
  });
  /** The value at the start of the cell being passed. */
  const current = new PointValue();

  function solveFlow(index: number, problem: Problem, discount: Complex): void {
    const cell = cells[index];
    const { from, to, region } = cell;
    const rewarded = problem.perDividend || problem.perSurplus || problem.perYear;
    flow.claimRate = claimRate;
    flow.drift = speedAt(region, from) / (to - from);
    flow.growth = region.growth;
    flow.outflow = outflows[index] / (to - from);
    flow.discountRe = discount.re;
    flow.discountIm = discount.im;
    flow.meanReward = rewarded ? testedReward(0, problem, cell) : 0;
    flow.tiltOfReward = rewarded ? testedReward(1, problem, cell) : 0;
    increments.sumLosses(index, claimRate, region.heading < 0 ? Math.max(0, -flow.drift) : 0);
    increments.solveFlow(index, flow);
  }

  function restingValue(index: number, problem: Problem, discount: Complex): Complex {
    const cell = cells[index];
    const given = cell.kind === "far" ? farValue(model, cell, problem) : undefined;
    if (given !== undefined) return complex(given);
    increments.sumLosses(index, claimRate, 0);
    const { losses } = increments;
    return over(
      complex(restingReward(model, problem, cell.from) - losses[0], -losses[1]),
      plus(discount, complex(losses[2], losses[3])),
    );
  }

  /** Passes a cell that the surplus leaves upward, so that its start depends on the next node. */
  function passRising(index: number, problem: Problem, discount: Complex, points: PointValues): void {
    solveFlow(index, problem, discount);
    const { solution: rise } = increments;
    current.belowBy(rise[0] + rise[LAST], rise[1] + rise[LAST + 1], rise[2] + rise[LAST + 2], rise[3] + rise[LAST + 3]);
    increments.advance(lowest[index], index, current);
    points.advance(current);
    increments.take(index, TERMS);
  }

  /** Passes any other cell, which settles all below it. Given the value just below it, returns that at its end. */
  function passClosed(
    index: number,
    problem: Problem,
    discount: Complex,
    points: PointValues,
    below: Complex,
  ): Complex {
    const { kind, from, to, region } = cells[index];
    let start = below;
    let rise = complex(0);
    if (kind === "flow") {
      solveFlow(index, problem, discount);
      const { solution } = increments;
      start = complex(solution[LAST], solution[LAST + 1]);
      rise = complex(solution[0], solution[1]);
    } else if (kind === "lump") {
      const { target } = region;
      if (target < from) start = points.at(target).afterLump(problem.perDividend * (from - target));
      rise = complex(problem.perDividend * (to - from));
      for (const probe of probes.filter((x) => x > from && x < to)) {
        points.start(probe, plus(start, complex(problem.perDividend * (probe - from))));
      }
    } else start = restingValue(index, problem, discount);
    increments.advance(lowest[index], index, current.known(start));
    points.advance(current);
    if (kind === "flow") increments.take(index, DEGREE);
    else increments.set(index, 1, rise, 0);
    increments.settle(index);
    const end = plus(start, rise);
    increments.set(index + 1, 0, minus(complex(0), end), 1);
    if (probes.includes(to) && (to > from || !points.has(to))) points.start(to, end);
    return end;
  }

  return (problem, discount) => {
    increments.start(blocks);
    const points = new PointValues();
    let below = complex(problem.atRuin);
    increments.set(0, 0, minus(complex(0), below), 1);
    for (let index = 0; index < cells.length; index++) {
      if (readsStart[index]) points.start(cells[index].from);
      if (outflows[index]) passRising(index, problem, discount, points);
      else below = passClosed(index, problem, discount, points, below);
    }
    return points.at(model.surplus).constant;
  };
}
