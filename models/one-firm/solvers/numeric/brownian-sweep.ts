import { type Complex, complex, minus, over, plus } from "../../../../src/numerics/complex.js";
import { SmallSystem } from "../../../../src/numerics/small-system.js";
import type { Brownian } from "../../model.js";
import { speedAt } from "../../regions.js";
import { type Problem, solutionWithoutRuin } from "../problems.js";
import { cellIntegrals, testedReward } from "./basis.js";
import type { Cell } from "./mesh.js";
import { PointValue, PointValues } from "./point-values.js";
import type { Sweep } from "./sweep.js";

const DEGREE = 6;
const [LOWER_SLOPE, UPPER_SLOPE, SIZE] = [DEGREE, DEGREE + 1, DEGREE + 2];

/** What lies below a node fixes either the value there, or the slope as a linear function of the value. */
type Condition = { value: Complex } | { slope: { constant: Complex; factor: Complex } };

/**
 * Finite elements of degree 6 for σ²/2 f″ + drift × f′ − δ f + reward = 0, eliminated from the bottom. Each cell turns the
 * condition at its lower end into one at its upper end.
 *
 * The slope may jump at one end of a cell only, the one from which the drift leads in. That damps a boundary layer which
 * the cell is too wide for. A symmetric scheme would carry its remains along for ever, and at a small volatility the
 * slope in a layer is so steep that those remains outweigh the solution.
 */
export function brownianSweep(model: Brownian, cells: Cell[], probes: number[]): Sweep {
  const diffusion = model.volatility ** 2 / 2;
  const { plain, sloped, accumulated, derived } = cellIntegrals(DEGREE);
  const system = new SmallSystem(SIZE);
  const current = new PointValue();

  /** Unknowns: the slope's coefficients, and the slopes at both ends times the width. */
  function solveFlow(cell: Cell, problem: Problem, discount: Complex, condition: Condition): void {
    const { from, to, region } = cell;
    const width = to - from;
    const time = (width / diffusion) * width;
    const drift = speedAt(region, from) / width;
    system.re.fill(0);
    system.im.fill(0);
    for (let a = 0; a < DEGREE; a++) {
      for (let b = 0; b < DEGREE; b++) {
        const at = a * DEGREE + b;
        // f is measured from the upper node: f = t − rise + ∫ f′.
        const mass = accumulated[at] - (a + b === 0 ? 1 : 0);
        const real = time * (drift * plain[at] + region.growth * sloped[at] - discount.re * mass) - derived[at];
        system.set(a, b, real, -time * discount.im * mass);
      }
      system.set(a, LOWER_SLOPE, a % 2 ? 1 : -1, 0);
      system.set(a, UPPER_SLOPE, 1, 0);
      system.set(a, SIZE, -time * testedReward(a, problem, cell), 0);
    }
    system.set(0, SIZE + 1, time * discount.re, time * discount.im);
    const rises = speedAt(region, (from + to) / 2) >= 0;
    for (let b = 0; b < DEGREE; b++) system.set(DEGREE, b, rises || b % 2 === 0 ? 1 : -1, 0);
    system.set(DEGREE, rises ? UPPER_SLOPE : LOWER_SLOPE, -1, 0);
    const row = SIZE - 1;
    if ("value" in condition) {
      system.set(row, 0, 1, 0);
      system.set(row, SIZE, -condition.value.re, -condition.value.im);
      system.set(row, SIZE + 1, 1, 0);
    } else {
      const { constant, factor } = condition.slope;
      system.set(row, LOWER_SLOPE, 1, 0);
      system.set(row, 0, width * factor.re, width * factor.im);
      system.set(row, SIZE, width * constant.re, width * constant.im);
      system.set(row, SIZE + 1, width * factor.re, width * factor.im);
    }
    system.solve();
  }

  /** The value at the start of a cell that the surplus does not enter. */
  function closingValue(cell: Cell, problem: Problem, condition: Condition, points: PointValues): Complex {
    const target = cell.region.lump ? cell.region.target : cell.from;
    if (target < cell.from) return points.at(target).afterLump(problem.perDividend * (cell.from - target));
    if ("value" in condition) return condition.value;
    if (cell.kind === "far" && problem.atRuin && !problem.discount) return complex(0);
    // A far end is given a slope. A wrong value there would leave a layer whose slope grows as 1 / σ².
    const slope =
      cell.kind === "far" && problem.discount
        ? solutionWithoutRuin(model, cell.region, problem).slope
        : problem.perDividend;
    return over(minus(complex(slope), condition.slope.constant), condition.slope.factor);
  }

  return (problem, discount) => {
    const points = new PointValues();
    let condition: Condition = { value: complex(problem.atRuin) };
    for (const cell of cells) {
      const { kind, from, to } = cell;
      if (probes.includes(from)) points.start(from);
      if (kind === "flow") {
        solveFlow(cell, problem, discount, condition);
        const rise = system.placeOf(0);
        if ("value" in condition) current.known(condition.value);
        else current.belowBy(system.re[rise], system.im[rise], system.re[rise + 1], system.im[rise + 1]);
        points.advance(current);
        const width = complex(to - from);
        condition = {
          slope: {
            constant: over(system.unknown(UPPER_SLOPE, 0), width),
            factor: over(system.unknown(UPPER_SLOPE, 1), width),
          },
        };
      } else {
        const start = closingValue(cell, problem, condition, points);
        const valueAt = (x: number): Complex => plus(start, complex(problem.perDividend * (x - from)));
        points.advance(current.known(start));
        for (const probe of probes.filter((x) => x > from && x <= to)) points.start(probe, valueAt(probe));
        condition = { value: valueAt(to) };
      }
    }
    return points.at(model.surplus).constant;
  };
}
