import { refineEach, refinementError } from "../../../src/solvers/refinement.js";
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

/** Each mesh has this many times the elements of the last, which cuts the error of cubics about sixfold. */
const GROWTH = 1.45;
/** The first mesh's share of the elements that a grading asks for. */
const COARSEST = 0.7;
/** The least gain that one refinement is trusted to bring, and the margin on the error. Kinks slow convergence. */
const CONVERGENCE = { smooth: { gain: 6, margin: 1 }, kinked: { gain: 2, margin: 1.5 } };
/** The relative error that the claims' integrals and the iteration leave on any mesh. */
const ROUNDING = 1e-10;
/** For two firms and for three: the most multiplications in one pass over a tensor. */
const MOST_WORK = [8e6, 3e6];
/** On one axis, whose Schur form costs the cube of its nodes; and in one refinement. */
const MOST = { nodes: 260, meshes: 10 };
/** For two firms and for three: how fine a rough mesh is, and its most elements. */
const ROUGH = [
  { fineness: 0.8, most: 10 },
  { fineness: 0.6, most: 3 },
];
/** Under high barriers lifetimes grow exponentially, and a coarse mesh loses them first, so it gains elements faster. */
const HIGH_BARRIER = { from: 4, extra: 0.6 };
/** The residual of a rough iteration. A lifetime's equations are nearly singular, and need the smaller one. */
const ROUGH_RESIDUAL = { discounted: 1e-6, lifetime: 1e-8 };
/** A value this far below the one at the corner is judged by its absolute error. */
const SMALL_SHARE = 1e-6;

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
    if (work > MOST_WORK[gradings.length - 2] || Math.max(...nodes) > MOST.nodes || sizes.length === MOST.meshes) break;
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
    const wanted = fineness * stretch + HIGH_BARRIER.extra * Math.max(0, stretch - HIGH_BARRIER.from);
    return axisOf(firms[firm], grading, Math.min(most, Math.ceil(wanted)));
  });
  return payoffs.map(exchangeValues(axes, discount, ROUGH_RESIDUAL[discount > 0 ? "discounted" : "lifetime"]));
}

/**
 * Refines the mesh until each payoff's values at the `watched` surpluses settle within a relative tolerance, or the
 * mesh is as fine as is affordable. The first watched point gets the best accuracy.
 */
export function refinedSurfaces(problem: ExchangeProblem, watched: number[][], tolerance: number): Solution[] {
  const { firms, levels, discount, payoffs } = problem;
  const gradings = gradingsOf(problem);
  const kinked = gradings.some(({ kinks }) => kinks.length > 0);
  function* solvers(): Generator<(payoff: Payoff) => Surface> {
    let axes: Axis[] = [];
    for (const counts of meshSizes(gradings, COARSEST)) {
      axes = firms.map((firm, index) =>
        axisOf(firm, gradings[index], counts[index], watched[0][index], axes[index]?.mesh),
      );
      yield exchangeValues(axes, discount, Math.max(1e-12, 1e-5 * tolerance));
    }
  }
  const quantities = payoffs.map((payoff) => (solve: (payoff: Payoff) => Surface) => {
    const surface = solve(payoff);
    return { surface, values: watched.map(surface) };
  });
  const { margin, gain } = kinked ? CONVERGENCE.kinked : CONVERGENCE.smooth;
  return refineEach(solvers(), quantities, (all) => {
    const { surface, values } = all[all.length - 1];
    const floor = SMALL_SHARE * Math.abs(surface(levels)) || Number.MIN_VALUE;
    const errors = values.map((value, point) => {
      const history = all.map((answer) => answer.values[point]);
      return (margin * refinementError(history, gain)) / Math.max(Math.abs(value), floor);
    });
    const error = Math.max(ROUNDING, ...errors);
    return { result: { surface, floor, error }, settled: error <= tolerance };
  }).flatMap((verdict) => verdict?.result ?? []);
}
