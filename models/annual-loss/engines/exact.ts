import type { Engine } from "../../../src/contracts/engine.js";
import { gridPoints } from "../../../src/distributions/compound-points.js";
import { meanSize } from "../../../src/distributions/partial-moments.js";
import { PRICE_ERROR } from "../../../src/reinsurance/retained/layer-sum.js";
import { retainedLoss } from "../../../src/reinsurance/retained/of-year.js";
import type { AnnualLoss, AnnualTreaty } from "../model.js";
import { netOfLayer } from "../model.js";
import { type Exposure, estimates } from "./accounts.js";

/** The relative error of the laws' special functions. */
const PRECISION = 1e-12;

/** On grids `fineness` times as fine as usual, where the loss needs any. */
export function exposureOf(
  { loss: gross, premium, confidence }: AnnualLoss,
  treaty: AnnualTreaty,
  fineness = 1,
): Exposure {
  const net = netOfLayer({ loss: gross }, treaty);
  const loss = net.loss({ fineness });
  const retained = retainedLoss(loss, treaty);
  const valueAtRisk = retained.quantile(confidence);
  // Unlike the mean above the VaR, this form is right when an atom straddles the confidence level.
  const tvar = valueAtRisk + retained.stopLoss(valueAtRisk) / (1 - confidence);
  return {
    premium,
    mean: loss.mean,
    ceded: retained.ceded,
    price: net.price({ fineness }),
    var: valueAtRisk,
    tvar,
  };
}

/** What rounding can do to an exposure. A layer's price and the TVaR are differences of partial means. */
export function roundingOf({ loss, confidence }: AnnualLoss, exposure: Exposure): Exposure {
  const relative = PRECISION + (4 * Number.EPSILON) / (1 - confidence);
  const size = meanSize(loss);
  // A quantile near 0 of a law with gains is a difference of amounts of the law's own size.
  const shift = loss.min < 0 ? size : 0;
  return {
    premium: PRECISION * exposure.premium,
    mean: PRECISION * size,
    price: PRICE_ERROR * exposure.price,
    ceded: exposure.ceded && PRECISION * (exposure.ceded + size / 100),
    var: relative * (Math.abs(exposure.var) + shift),
    tvar: exposure.tvar && relative * Math.abs(exposure.tvar) + (PRECISION / 100) * (size / (1 - confidence)),
  };
}

/**
 * Closed forms for any treaty on a loss whose law has a formula. It is tested against the thesis's examples, against
 * enumeration for lists of losses, and against simulation.
 */
export const exactEngine: Engine<"annual-loss"> = {
  method: "exact",
  cost: () => ({ rough: "cheap", full: "cheap", roughError: 0 }),
  evaluate(model, treaty, { basis }) {
    if (gridPoints(model.loss.spec)) return { metrics: {}, declined: "a compound loss or a sum has no closed form" };
    const exposure = exposureOf(model, treaty);
    return { metrics: estimates(model, basis.costOfCapital, exposure, roundingOf(model, exposure), "exact") };
  },
};
