import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import { gridPoints } from "../../../src/distributions/compound-points.js";
import { meanSize } from "../../../src/distributions/partial-moments.js";
import { type Judge, refine } from "../../../src/solvers/refinement.js";
import type { AnnualLoss, AnnualTreaty } from "../model.js";
import { netOfLayer } from "../model.js";
import { type Exposure, estimates, NO_EXPOSURE, PARTS } from "./accounts.js";
import { exposureOf, roundingOf } from "./exact.js";

/** Each per-claim layer needs a new compound law, so a search takes a coarser one. */
const ROUGH_FINENESS = 1 / 4;
const MOST_POINTS = 2 ** 18;
/** Rounding in the transform leaves about this much of the mean in any stop-loss premium. */
const NOISE = 1e-11;
/** A profit may be 0. A metric below this share of the loss's mean absolute deviation is judged against that share. */
const SMALL = 0.01;

/**
 * The errors of the finest of three grids, each with twice the cells of the last. Changes fall fourfold for a smooth
 * loss, but only twofold, and unevenly, near an atom that no grid meets.
 */
function errorsOf(model: AnnualLoss, [coarse, middle, fine]: Exposure[]): Exposure {
  const errors = roundingOf(model, fine);
  for (const part of PARTS) {
    errors[part] += Math.max(2 * Math.abs(fine[part] - middle[part]), Math.abs(middle[part] - coarse[part]));
  }
  // A premium given as a loading on a truncated sum was set from the mean on the default grid.
  const size = meanSize(model.loss);
  errors.premium +=
    (model.premium * Math.abs(fine.mean - (fine.price > 0 ? middle.mean : model.loss.mean))) /
    (model.loss.mean > 0 ? model.loss.mean : size);
  if (fine.ceded > 0 || middle.ceded > 0) errors.ceded += NOISE * size;
  if (fine.tvar > fine.var) errors.tvar += (NOISE * size) / (1 - model.confidence);
  return errors;
}

function* exposures(model: AnnualLoss, treaty: AnnualTreaty): Generator<Exposure> {
  const { loss } = model;
  const { finest } = netOfLayer(model, treaty);
  for (
    let factor = finest < Infinity ? 1 / 8 : 1 / 4;
    factor <= 1 || (factor <= finest && factor * gridPoints(loss.spec) < 2 * MOST_POINTS);
    factor *= 2
  ) {
    yield exposureOf(model, treaty, factor);
  }
}

function converged(model: AnnualLoss, treaty: AnnualTreaty, request: Request): Outcome {
  const small = SMALL * 2 * model.loss.stopLoss(model.loss.mean);
  const judge: Judge<Exposure, Outcome["metrics"]> = (all) => {
    if (all.length < 3) return undefined;
    const errors = errorsOf(model, all.slice(-3));
    const metrics = estimates(model, request.basis.costOfCapital, all[all.length - 1], errors, "numeric");
    const worst = Math.max(
      ...request.metrics.map((name) => metrics[name].error / Math.max(small, Math.abs(metrics[name].value))),
    );
    return { result: metrics, settled: !(worst > request.tolerance) };
  };
  const verdict = refine(exposures(model, treaty), judge, () => request.progress?.("refining the compound loss"));
  const metrics = verdict?.result ?? {};
  const warning = `The finest grid for the compound loss misses the tolerance of ${request.tolerance}. Each figure's error says by how much.`;
  return verdict?.settled ? { metrics } : { metrics, warnings: [warning] };
}

/**
 * The same formulas on a compound loss or a sum, whose grids are doubled until the tolerance is met. It is tested against the
 * Poisson series for gamma claims, against Panjer's recursion, and against simulation.
 */
export const numericEngine: Engine<"annual-loss"> = {
  method: "numeric",
  cost: () => ({ rough: "cheap", full: "cheap", roughError: 1e-3 }),
  evaluate(model, treaty, request) {
    if (!gridPoints(model.loss.spec)) {
      return {
        metrics: {},
        declined: "this loss has closed forms, and only a compound loss or a sum is computed on a grid",
      };
    }
    if (netOfLayer(model, treaty).isDrawn)
      return { metrics: {}, declined: "no grid can hold the layer's aggregate terms" };
    if (!request.rough) return converged(model, treaty, request);
    return {
      metrics: estimates(
        model,
        request.basis.costOfCapital,
        exposureOf(model, treaty, treaty.perClaim ? ROUGH_FINENESS : 1),
        NO_EXPOSURE,
        "numeric",
      ),
    };
  },
};
