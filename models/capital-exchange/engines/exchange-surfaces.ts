import { refinementError } from "../../../src/solvers/refinement.js";
import { NODES } from "../elements/mesh.js";
import type { GroupFirm } from "../model.js";
import { exchangeValues, type Surface } from "./exchange-values.js";
import { type Axis, axisOf, type Grading, gradingOf } from "./firm-axis.js";
import type { Payoff } from "./payoff.js";

/** Payoffs of a capital exchange that share a discount rate. */
export interface ExchangeProblem {
  firms: GroupFirm[];
  levels: number[];
  discount: number;
  payoffs: Payoff[];
}

export interface Solution {
  surface: Surface;
  /** The largest relative error over the points that were watched. */
  error: number;
  /** The size below which a value's error is relative to this size instead. */
  floor: number;
}

const GROWTH = 1.45;
/** For two firms and for three: the most multiplications in one pass over a tensor. */
const MOST_WORK = [8e6, 3e6];
/** Likewise, how fine a rough mesh is, and its most elements. */
const ROUGH = [
  { fineness: 0.8, most: 10 },
  { fineness: 0.6, most: 3 },
];
/** A value this far below the one at the corner is judged by its absolute error. */
const NEGLIGIBLE = 1e-6;

function gradingsOf({ firms, levels, discount }: ExchangeProblem): Grading[] {
  return firms.map((_, firm) => gradingOf(firms, levels, firm, discount));
}

/** The elements of each firm on each mesh in turn: at least three meshes, each finer than the last along every axis. */
function meshSizes(gradings: Grading[], coarsest: number): number[][] {
  const sizes: number[][] = [];
  for (let fineness = coarsest; ; fineness *= GROWTH) {
    const counts = gradings.map(({ level, stretch }, firm) =>
      level === 0 ? 0 : Math.max(Math.ceil(fineness * stretch(level)), (sizes.at(-1)?.[firm] ?? 0) + 1),
    );
    const nodes = counts.map((count) => count * NODES + 1);
    const work = nodes.reduce((product, size) => product * size) * nodes.reduce((sum, size) => sum + size);
    if (work > MOST_WORK[gradings.length - 2] || Math.max(...nodes) > 260 || sizes.length === 10) break;
    sizes.push(counts);
  }
  return sizes.length < 3 ? meshSizes(gradings, coarsest / 1.1) : sizes;
}

/** Surfaces from one coarse mesh that moves smoothly with the barriers. */
export function roughSurfaces(problem: ExchangeProblem): Surface[] {
  const { firms, discount, payoffs } = problem;
  const axes = gradingsOf(problem).map((grading, firm) => {
    const { fineness, most } = ROUGH[firms.length - 2];
    const stretch = grading.level && grading.stretch(grading.level);
    // Under high barriers lifetimes grow exponentially, and a coarse mesh loses them first.
    const wanted = fineness * stretch + 0.6 * Math.max(0, stretch - 4);
    return axisOf(firms[firm], grading, Math.min(most, Math.ceil(wanted)));
  });
  return payoffs.map(exchangeValues(axes, discount, discount > 0 ? 1e-6 : 1e-8));
}

/**
 * Refines the mesh until each payoff's values at the `watched` surpluses settle within a relative tolerance, or the
 * mesh is as fine as is affordable. The first watched point gets the best accuracy.
 */
export function refinedSurfaces(problem: ExchangeProblem, watched: number[][], tolerance: number): Solution[] {
  const { firms, levels, discount, payoffs } = problem;
  const gradings = gradingsOf(problem);
  const kinked = gradings.some(({ kinks }) => kinks.length > 0);
  const histories = payoffs.map(() => watched.map((): number[] => []));
  const solutions: Solution[] = [];
  let axes: Axis[] = [];
  for (const counts of meshSizes(gradings, 0.7)) {
    const open = [...payoffs.keys()].filter((index) => !(solutions[index]?.error <= tolerance));
    if (!open.length) break;
    axes = firms.map((firm, index) =>
      axisOf(firm, gradings[index], counts[index], watched[0][index], axes[index]?.mesh),
    );
    const solve = exchangeValues(axes, discount, Math.max(1e-12, 1e-5 * tolerance));
    for (const index of open) {
      const surface = solve(payoffs[index]);
      const floor = NEGLIGIBLE * Math.abs(surface(levels)) || Number.MIN_VALUE;
      const errors = histories[index].map((history, point) => {
        const value = surface(watched[point]);
        history.push(value);
        const error = kinked ? 1.5 * refinementError(history, 2) : refinementError(history, 6);
        return error / Math.max(Math.abs(value), floor);
      });
      solutions[index] = { surface, floor, error: Math.max(1e-10, ...errors) };
    }
  }
  return solutions;
}
