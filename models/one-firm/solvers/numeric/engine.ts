import type { Engine, Outcome, Request } from "../../../../src/contracts/engine.js";
import { complex, over } from "../../../../src/numerics/complex.js";
import { abscissa, INVERSION_FLOOR, invertLaplace } from "../../../../src/numerics/invert-laplace.js";
import type { OneFirm } from "../../model.js";
import type { Region } from "../../regions.js";
import { degenerateValue } from "../degenerate.js";
import { type Problem, problemOf, ruinProblem } from "../problems.js";
import { reachableRegions } from "../reachable.js";
import { record } from "../solved.js";
import type { Needs } from "./cell-sizes.js";
import { solveTasks, type Task } from "./solve-tasks.js";

const HORIZON = "ruinProbabilityByHorizon";

/** Metrics that share a mesh. */
interface Batch {
  needs: Needs;
  tasks: Map<string, Task>;
}

function needsOf(model: OneFirm, { discount, atRuin }: Problem): Needs {
  // Continuous elements do not damp what they fail to resolve, so they must follow the decay further.
  const enough = model.type === "brownian" ? 35 : 10;
  const lifetime = discount === 0 && !atRuin;
  return {
    discount,
    decayFromZero: lifetime ? Infinity : enough,
    decayFromStart: lifetime ? Infinity : atRuin * enough,
  };
}

/** P(τ ≤ horizon) from its Laplace transform, E e^(−sτ) / s. Every s uses one mesh, so that the inversion is smooth. */
function horizonBatch({ basis: { horizon }, tolerance }: Request): Batch {
  const problem = ruinProblem(abscissa(horizon));
  const task: Task = (sweep) => invertLaplace((s) => over(sweep(problem, s), s), horizon, tolerance / 4);
  return {
    needs: { discount: 2 * problem.discount, decayFromZero: 40, decayFromStart: 0 },
    tasks: new Map([[HORIZON, task]]),
  };
}

function batchesOf(model: OneFirm, regions: Region[], request: Request, outcome: Outcome): Batch[] {
  const batches = new Map<number, Batch>();
  // An unbounded domain is cut at a place that depends on the discount.
  const bounded = regions[regions.length - 1].high < Infinity;
  for (const metric of request.metrics) {
    const problem = metric === HORIZON ? ruinProblem(1) : problemOf(metric, request.basis);
    const degenerate = problem && degenerateValue(model, regions, problem);
    if (!problem) outcome.declined = `${metric} can only be simulated`;
    else if (degenerate !== undefined) outcome.metrics[metric] = { value: degenerate, error: 0, method: "numeric" };
    else if (metric === HORIZON) batches.set(-1, horizonBatch(request));
    else {
      const needs = needsOf(model, problem);
      const key = bounded ? 0 : problem.discount;
      const batch = batches.get(key) ?? { needs, tasks: new Map() };
      for (const need of Object.keys(needs) as (keyof Needs)[])
        batch.needs[need] = Math.max(batch.needs[need], needs[need]);
      const task: Task = (sweep) => ({ value: sweep(problem, complex(problem.discount)).re, error: 0 });
      batch.tasks.set(metric, task);
      batches.set(key, batch);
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
  effort: ({ type }) => ({
    ...(type === "brownian" ? { rough: 400, full: 2000 } : { rough: 150, full: 400 }),
    roughError: 5e-3,
  }),
  evaluate(model, policy, request) {
    const outcome: Outcome = { metrics: {}, warnings: [] };
    if (!("zones" in policy)) return outcome;
    const regions = reachableRegions(model, policy);
    for (const { needs, tasks } of batchesOf(model, regions, request, outcome)) {
      const solved = solveTasks(model, regions, needs, [...tasks.values()], request);
      [...tasks.keys()].forEach((metric, index) => {
        const found = solved[index];
        if (!found) {
          outcome.declined = "the numeric solver would need too many cells";
          return;
        }
        record(outcome, metric, found, "numeric");
        const { value, error } = outcome.metrics[metric];
        if (error > request.tolerance * value + (metric === HORIZON ? 5 * INVERSION_FLOOR : 1e-290)) {
          outcome.warnings?.push(
            `The numeric solver missed its tolerance on ${metric}: the error may be ${error.toPrecision(2)}.`,
          );
        }
      });
    }
    return outcome;
  },
};
