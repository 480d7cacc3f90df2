import { type Complex, complex, minus, over, plus } from "../../../../src/numerics/complex.js";
import { SmallSystem } from "../../../../src/numerics/small-system.js";
import { DEGREE, TERMS } from "../../../../src/solvers/claim-integrals/cell-pairs.js";
import { BLOCK, type Blocks } from "../../../../src/solvers/claim-integrals/claim-blocks.js";
import type { CompoundPoisson } from "../../model.js";
import { speedAt } from "../../regions.js";
import { lineAt, type Problem, restingReward, rewardOf } from "../problems.js";
import { cellIntegrals, testedLine } from "./basis.js";
import { Increments } from "./increments.js";
import { type Cell, upwardFlow } from "./mesh.js";
import { afterLump, belowBy, known, type Reading, Readings, unknown } from "./reading.js";
import { farValue, type Sweep } from "./sweep.js";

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
  const system = new SmallSystem(TERMS);
  const increments = new Increments(cells.length);
  // The lowest cell that this or any higher cell still depends on.
  const lowest = blocks.lowest.map((source, index) => Math.min(index, source));
  for (let index = cells.length - 2; index >= 0; index--) lowest[index] = Math.min(lowest[index], lowest[index + 1]);

  /** Unknowns: the slope's coefficients, then the jump at the cell's end if the surplus rises there, else t itself. */
  function solveFlow(index: number, problem: Problem, discount: Complex, rises: number): void {
    const { from, to, region } = cells[index];
    const width = to - from;
    const drift = speedAt(region, from) / width;
    const reward = rewardOf(problem, region);
    increments.sumLosses(blocks, index, claimRate, region.heading < 0 ? Math.max(0, -drift) : 0);
    const { losses } = increments;
    for (let a = 0; a < TERMS; a++) {
      // The equation's coefficient of the value at the cell's start is −(re + i im).
      const re = losses[4 * a + 2] + (a ? 0 : discount.re);
      const im = losses[4 * a + 3] + (a ? 0 : discount.im);
      for (let b = 0; b < DEGREE; b++) {
        const at = a * DEGREE + b;
        const own = blocks.entries[(blocks.starts[index + 1] - 1) * BLOCK + (b + 1) * TERMS + a];
        const real = drift * plain[at] + region.growth * sloped[at] - claimRate * own - discount.re * accumulated[at];
        const shifted = rises && b === 0;
        system.set(a, b, real + (shifted ? re : 0), (shifted ? im : 0) - discount.im * accumulated[at]);
      }
      system.set(a, DEGREE, rises ? rises / width + re : -re, rises ? im : -im);
      system.set(
        a,
        TERMS,
        losses[4 * a] - testedLine(a, lineAt(reward, from), reward.slope * width),
        losses[4 * a + 1],
      );
      system.set(a, TERMS + 1, rises ? re : 0, rises ? im : 0);
    }
    system.solve();
  }

  function restingValue(index: number, problem: Problem, discount: Complex): Complex {
    const cell = cells[index];
    const given = cell.kind === "far" ? farValue(model, cell, problem) : undefined;
    if (given !== undefined) return complex(given);
    increments.sumLosses(blocks, index, claimRate, 0);
    const [re, im, factorRe, factorIm] = increments.losses;
    return over(
      complex(restingReward(model, problem, cell.from) - re, -im),
      plus(discount, complex(factorRe, factorIm)),
    );
  }

  return (problem, discount) => {
    increments.clear();
    const readings = new Readings();
    let below = complex(problem.atRuin);
    increments.set(0, 0, minus(complex(0), below), complex(1));

    cells.forEach((cell, index) => {
      const { kind, from, to, region } = cell;
      const rises = upwardFlow(cell);
      // A probe is read from the side that the surplus moves to, where the solution is most accurate.
      const readsStart =
        kind === "rest" || (kind === "flow" ? region.heading > 0 : !(region.lump && region.target === from));
      if (readsStart && probes.includes(from) && (kind === "rest" || cells[index - 1]?.kind !== "rest"))
        readings.set(from, unknown());

      let current: Reading;
      let rise = complex(0);
      if (kind === "flow") {
        solveFlow(index, problem, discount, rises);
        rise = system.unknown(0, 0);
        const last = system.unknown(DEGREE, 0);
        current = rises
          ? belowBy({ constant: plus(rise, last), factor: plus(system.unknown(0, 1), system.unknown(DEGREE, 1)) })
          : known(last);
      } else if (kind === "lump") {
        const { target } = region;
        current = known(
          target === from ? below : afterLump(readings.at(target), problem.perDividend * (from - target)),
        );
        rise = complex(problem.perDividend * (to - from));
        for (const probe of probes.filter((x) => x > from && x < to)) {
          readings.set(probe, known(plus(current.constant, complex(problem.perDividend * (probe - from)))));
        }
      } else current = known(restingValue(index, problem, discount));

      increments.advance(lowest[index], index, current);
      readings.advance(current);
      if (kind === "lump") increments.set(index, 1, rise);
      for (let b = 0; kind === "flow" && b < DEGREE; b++)
        increments.set(index, b + 1, system.unknown(b, 0), system.unknown(b, 1));
      if (rises) {
        increments.set(index + 1, 0, system.unknown(DEGREE, 0), system.unknown(DEGREE, 1));
        return;
      }
      below = plus(current.constant, rise);
      increments.set(index + 1, 0, minus(complex(0), below), complex(1));
      if (probes.includes(to) && (to > from || !readings.has(to))) readings.set(to, known(below));
    });
    return readings.at(model.surplus).constant;
  };
}
