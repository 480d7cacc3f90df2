import type { Engine, Outcome, Request } from "../../../../src/contracts/engine.js";
import { complex } from "../../../../src/numerics/complex.js";
import { INVERSION_FLOOR } from "../../../../src/numerics/invert-laplace.js";
import type { OneFirm } from "../../model.js";
import type { Region } from "../../regions.js";
import { WORST_YEAR, yearsWithin } from "../../worst-year.js";
import { degenerateValue, outOfRange } from "../degenerate.js";
import { type Problem, problemOf, record, ruinProblem, type Solved } from "../problems.js";
import { reachableRegions } from "../reachable.js";
import { FEWEST_CELLS, type Needs } from "./cell-sizes.js";
import { horizonFunctionals, horizonNeeds, isUsable, worstYearFunctional, worstYearOf } from "./horizons.js";
import { kinksOfLaw } from "./kinks.js";
import { rareClimb } from "./potential.js";
import { rippleBound, withRipple } from "./ripple.js";
import { ruinInTime } from "./ruin-in-time.js";
import { type Functional, solveOnMeshes } from "./solve-on-meshes.js";

const INVERTED = ["ruinProbabilityByHorizon", WORST_YEAR];

/** In e-folds. Where the drift is weak, the Brownian elements do not damp what they fail to resolve, and must go further. */
const DECAY_FOLLOWED = { "compound-poisson": 10, brownian: 35 };

/** Metrics that share a mesh. */
interface Batch {
  needs: Needs;
  functionals: Map<string, Functional>;
  /** What an inversion misses of a value, unseen. */
  ripple?(value: number): number;
}

function needsOf(model: OneFirm, { discount, atRuin }: Problem, extraGrowth: number): Needs {
  const enough = DECAY_FOLLOWED[model.type];
  const lifetime = discount === 0 && !atRuin;
  return {
    discount,
    decayFromZero: lifetime ? Infinity : enough,
    decayFromStart: lifetime ? Infinity : atRuin * enough,
    extraGrowth,
    roughCells: FEWEST_CELLS[model.type === "compound-poisson" && kinksOfLaw(model.claims).sharp ? "any" : "smooth"],
  };
}

/** The batch of a metric that needs an inversion, or why there is none. */
function horizonBatch(
  model: OneFirm,
  metric: string,
  { basis: { horizon }, tolerance, rough }: Request,
): Batch | string {
  const span = metric === WORST_YEAR ? yearsWithin(horizon) : horizon;
  if (typeof span === "string") return span;
  const functional =
    metric === WORST_YEAR
      ? worstYearFunctional(model, span, tolerance, rough)
      : horizonFunctionals([span], tolerance)[0];
  const ripple = rough ? undefined : rippleBound(model, metric === WORST_YEAR ? 1 : span);
  return { needs: horizonNeeds(span), functionals: new Map([[metric, functional]]), ripple };
}

/** A chance by a date from the solver in time, where the inversion's ripple matters and that solver does better. */
function steppedInTime(model: OneFirm, regions: Region[], { functionals, ripple }: Batch, request: Request) {
  if (!ripple || model.type !== "compound-poisson") return undefined;
  const { basis, tolerance } = request;
  const [metric] = functionals.keys();
  const quick = { ...request, tolerance: 0.01, rough: true };
  const batch = horizonBatch(model, metric, quick) as Batch;
  const [{ value = 0 } = {}] = solveOnMeshes(model, regions, batch.needs, [...batch.functionals.values()], quick);
  if (ripple(value) <= Math.max(INVERSION_FLOOR, (tolerance * value) / 4)) return undefined;
  const question =
    metric === WORST_YEAR
      ? { period: 1, periods: Number(yearsWithin(basis.horizon)), read: worstYearOf }
      : { period: basis.horizon, periods: 1, read: ([chance]: number[]) => chance };
  const solved = ruinInTime(model, regions, question, tolerance);
  return solved && solved.error < ripple(solved.value) ? [solved] : undefined;
}

/** What a metric takes: a batch, or nothing but its value, or a clause that says why it cannot be had. */
function approachTo(
  model: OneFirm,
  regions: Region[],
  metric: string,
  request: Request,
): Batch | Solved | number | string {
  const inverted = INVERTED.includes(metric) ? horizonBatch(model, metric, request) : undefined;
  if (typeof inverted === "string") return inverted;
  const problem = inverted ? ruinProblem(1) : problemOf(metric, request.basis);
  if (!problem) return `${metric} can only be simulated`;
  const settled = degenerateValue(model, regions, problem) ?? outOfRange(model) ?? inverted;
  if (settled !== undefined) return settled;
  const climb = rareClimb(model, regions, problem);
  if (!climb) return "the volatility is too small to weigh a rare rise against the long life after it";
  if ("value" in climb) return { value: climb.value, error: Number.EPSILON * climb.value };
  const functional: Functional = (sweep) => ({ value: sweep(problem, complex(problem.discount)).re, error: 0 });
  return { needs: needsOf(model, problem, climb.extraGrowth), functionals: new Map([[metric, functional]]) };
}

function joined({ needs, functionals }: Batch, other: Batch): Batch {
  for (const need of Object.keys(needs) as (keyof Needs)[]) needs[need] = Math.max(needs[need], other.needs[need]);
  return { needs, functionals: new Map([...functionals, ...other.functionals]) };
}

function batchesOf(model: OneFirm, regions: Region[], request: Request, outcome: Outcome): Batch[] {
  const batches = new Map<number | string, Batch>();
  // An unbounded domain is cut at a place that depends on the discount.
  const bounded = regions[regions.length - 1].high < Infinity;
  for (const metric of request.metrics) {
    const approach = approachTo(model, regions, metric, request);
    if (typeof approach === "string") outcome.declined = approach;
    else if (typeof approach === "number") outcome.metrics[metric] = { value: approach, error: 0, method: "numeric" };
    else if ("value" in approach) record(outcome, metric, approach, "numeric");
    else {
      const key = INVERTED.includes(metric) ? metric : bounded ? 0 : approach.needs.discount;
      const batch = batches.get(key);
      batches.set(key, batch ? joined(batch, approach) : approach);
    }
  }
  return [...batches.values()];
}

/**
 * Finite elements for any claim law and any policy, on meshes refined until the tolerance is met. Validated against the
 * closed forms and the simulator over random models and policies.
 */
export const numericEngine: Engine<OneFirm["type"]> = {
  method: "numeric",
  // An inversion sweeps its mesh dozens of times.
  cost: (_, metrics) => ({
    rough: metrics.some((metric) => INVERTED.includes(metric)) ? "moderate" : "cheap",
    full: "cheap",
    roughError: 5e-3,
  }),
  evaluate(model, policy, request) {
    const outcome: Outcome = { metrics: {}, warnings: [] };
    if (!("zones" in policy)) return outcome;
    const regions = reachableRegions(model, policy);
    for (const batch of batchesOf(model, regions, request, outcome)) {
      const { needs, functionals, ripple } = batch;
      const solved =
        steppedInTime(model, regions, batch, request) ??
        solveOnMeshes(model, regions, needs, [...functionals.values()], request).map((found) =>
          withRipple(found, ripple),
        );
      [...functionals.keys()].forEach((metric, index) => {
        const found = solved[index];
        const inverted = INVERTED.includes(metric);
        if (!found || (inverted && !request.rough && !isUsable(found))) {
          outcome.declined = found
            ? "the date of ruin is too nearly certain for the numeric solver"
            : "the numeric solver would need too many cells";
          return;
        }
        record(outcome, metric, found, "numeric");
        const { value, error } = outcome.metrics[metric];
        if (error > request.tolerance * value + (inverted ? 5 * INVERSION_FLOOR : 1e-290)) {
          outcome.warnings?.push(
            `The numeric solver missed its tolerance on ${metric}: the error may be ${error.toPrecision(2)}.`,
          );
        }
      });
    }
    return outcome;
  },
};
