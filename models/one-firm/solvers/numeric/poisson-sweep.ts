// One firm's generator, solved without ever forming its matrix. It shares its claim integrals with the capital exchange,
// and exists for what a matrix would lose: zones of any drift and lump sums, and the digits of very large and small values.
import { type Complex, complex, minus, over, plus } from "../../../../src/numerics/complex.js";
import { SmallSystem } from "../../../../src/numerics/small-system.js";
import { DEGREE, TERMS } from "../../../../src/solvers/claim-integrals/cell-pairs.js";
import { BLOCK, type Blocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import type { CompoundPoisson } from "../../model.js";
import { speedAt } from "../../regions.js";
import { type Problem, restingReward } from "../problems.js";
import { cellIntegrals, testedReward } from "./basis.js";
import { Increments } from "./increments.js";
import { type Cell, upwardFlow } from "./mesh.js";
import { Reading, Readings } from "./reading.js";
import { farValue, type Sweep } from "./sweep.js";

/** Shared by all sweeps, since none starts within another, and a search would spend a tenth of its time on new ones. */
const system = new SmallSystem(TERMS);
const increments = new Increments();

/**
 * Discontinuous Galerkin for drift × f′ − δ f − λ ∫ S(x − z) df(z) + reward = 0, with each jump of f assigned to the cell
 * that the surplus flows out of. That is stable for cells of any width, so they can span many claims.
 *
 * A cell depends on higher ones only through t, the value at the next node, and only if the surplus rises there. So one
 * pass from the bottom solves the system, with all that it has passed kept as a linear function of t. The unknowns are
 * increments of f, which keeps the digits of a lifetime of 1e30 and of a ruin probability of 1e-30.
 */
export function poissonSweep(model: CompoundPoisson, cells: Cell[], blocks: Blocks, probes: number[]): Sweep {
  const { claimRate } = model;
  const { plain, sloped, accumulated } = cellIntegrals(DEGREE);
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
  const current = new Reading();

  /** Unknowns: the slope's coefficients, then the jump at the cell's end if the surplus rises there, else t itself. */
  function solveFlow(index: number, problem: Problem, discount: Complex): void {
    const rises = outflows[index];
    const { from, to, region } = cells[index];
    const width = to - from;
    const drift = speedAt(region, from) / width;
    increments.sumLosses(blocks, index, claimRate, region.heading < 0 ? Math.max(0, -drift) : 0);
    const { losses } = increments;
    const { re: reals, im: imaginaries } = system;
    const { entries } = blocks;
    const own = (blocks.starts[index + 1] - 1) * BLOCK + TERMS;
    const { growth } = region;
    const { re: discountRe, im: discountIm } = discount;
    for (let a = 0, row = 0; a < TERMS; a++, row += system.width) {
      // The equation's coefficient of the value at the cell's start is −(re + i im).
      const re = losses[4 * a + 2] + (a ? 0 : discountRe);
      const im = losses[4 * a + 3] + (a ? 0 : discountIm);
      for (let b = 0, at = a * DEGREE; b < DEGREE; b++, at++) {
        const claimed = claimRate * entries[own + b * TERMS + a];
        reals[row + b] = drift * plain[at] + growth * sloped[at] - claimed - discountRe * accumulated[at];
        imaginaries[row + b] = -discountIm * accumulated[at];
      }
      if (rises) {
        reals[row] += re;
        imaginaries[row] += im;
      }
      reals[row + DEGREE] = rises ? rises / width + re : -re;
      imaginaries[row + DEGREE] = rises ? im : -im;
      reals[row + TERMS] = losses[4 * a];
      imaginaries[row + TERMS] = losses[4 * a + 1];
      reals[row + TERMS + 1] = rises ? re : 0;
      imaginaries[row + TERMS + 1] = rises ? im : 0;
    }
    if (problem.perDividend || problem.perSurplus || problem.perYear) {
      for (let a = 0; a < 2; a++) reals[system.placeOf(a)] -= testedReward(a, problem, cells[index]);
    }
    system.solve();
  }

  function restingValue(index: number, problem: Problem, discount: Complex): Complex {
    const cell = cells[index];
    const given = cell.kind === "far" ? farValue(model, cell, problem) : undefined;
    if (given !== undefined) return complex(given);
    increments.sumLosses(blocks, index, claimRate, 0);
    const { losses } = increments;
    return over(
      complex(restingReward(model, problem, cell.from) - losses[0], -losses[1]),
      plus(discount, complex(losses[2], losses[3])),
    );
  }

  /** Passes a cell that the surplus leaves upward, so that its start depends on the next node. */
  function passRising(index: number, problem: Problem, discount: Complex, readings: Readings): void {
    solveFlow(index, problem, discount);
    const { re, im } = system;
    const rise = system.placeOf(0);
    const jump = system.placeOf(DEGREE);
    current.belowBy(re[rise] + re[jump], im[rise] + im[jump], re[rise + 1] + re[jump + 1], im[rise + 1] + im[jump + 1]);
    increments.advance(lowest[index], index, current);
    readings.advance(current);
    increments.take(index, system, TERMS);
  }

  /** Passes any other cell, which settles all below it. Given the value just below it, returns that at its end. */
  function passClosed(index: number, problem: Problem, discount: Complex, readings: Readings, below: Complex): Complex {
    const { kind, from, to, region } = cells[index];
    let [start, rise] = [below, complex(0)];
    if (kind === "flow") {
      solveFlow(index, problem, discount);
      [start, rise] = [system.unknown(DEGREE, 0), system.unknown(0, 0)];
    } else if (kind === "lump") {
      const { target } = region;
      if (target < from) start = readings.at(target).afterLump(problem.perDividend * (from - target));
      rise = complex(problem.perDividend * (to - from));
      for (const probe of probes.filter((x) => x > from && x < to)) {
        readings.start(probe, plus(start, complex(problem.perDividend * (probe - from))));
      }
    } else start = restingValue(index, problem, discount);
    increments.advance(lowest[index], index, current.known(start));
    readings.advance(current);
    if (kind === "flow") increments.take(index, system, DEGREE);
    else increments.set(index, 1, rise, 0);
    increments.settle(index);
    const end = plus(start, rise);
    increments.set(index + 1, 0, minus(complex(0), end), 1);
    if (probes.includes(to) && (to > from || !readings.has(to))) readings.start(to, end);
    return end;
  }

  return (problem, discount) => {
    increments.start(cells.length, discount.im === 0);
    const readings = new Readings();
    let below = complex(problem.atRuin);
    increments.set(0, 0, minus(complex(0), below), 1);
    for (let index = 0; index < cells.length; index++) {
      if (readsStart[index]) readings.start(cells[index].from);
      if (outflows[index]) passRising(index, problem, discount, readings);
      else below = passClosed(index, problem, discount, readings, below);
    }
    return readings.at(model.surplus).constant;
  };
}
