import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { meanEstimate, scaled, tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Yearly } from "../model.js";
import type { Walk } from "./walk.js";
import { sumOverPaths } from "./walk.js";

const NAMES = ["ownersValue", "dividends", "injections", "discountedSurplus", "discountedLifetime", "ruinTransform"];
export const DISCOUNTED = [...NAMES, "capitalCost"];

/**
 * After this many times 1 / discount years, a path is no longer discounted but ended at random, at the discount's
 * rate. That leaves no bias, and little variance, as so little of the value lies there.
 */
const DISCOUNTED_SPAN = 2.5;

export function discountedMetrics(model: Yearly, walk: Walk, request: Request): Record<string, Estimate> {
  const { discount, costOfCapital } = request.basis;
  const { cost = 0, fixedCost = 0 } = model.recapitalization ?? {};
  const factor = Math.exp(-discount);
  const span = Math.ceil(DISCOUNTED_SPAN / discount);
  const totals = sumOverPaths(
    walk,
    span + 1 / discount,
    2 * NAMES.length,
    "simulating discounted values",
    request,
    (random, sums) => {
      const last = span + Math.floor(random.exponential() / discount);
      let [weight, paid, raised, fees, held, alive] = [1, 0, 0, 0, 0, 0];
      const ruin = walk.follow(random, (year, surplus, kept) => {
        if (kept > surplus) {
          raised += weight * (kept - surplus);
          fees += weight * fixedCost;
        } else paid += weight * (surplus - kept);
        held += weight * kept;
        alive += weight;
        if (year < span) weight *= factor;
        return year < last;
      });
      [paid - (1 + cost) * raised - fees, paid, raised, held, alive, ruin < Infinity ? weight : 0].forEach(
        (value, slot) => {
          tally(sums, slot, value);
        },
      );
    },
  );
  // A path too rare to have been seen could lose all of a value, or call for a firm's worth of capital.
  const mean = (slot: number): number => Math.abs(totals.sums[2 * slot] / totals.paths);
  const worth = model.surplus + mean(1);
  const surprises = [worth, worth, model.recapitalization ? worth : 0, mean(3), mean(4), 1];
  const metrics = Object.fromEntries(NAMES.map((name, slot) => [name, meanEstimate(totals, slot, surprises[slot])]));
  return { ...metrics, capitalCost: scaled(metrics.discountedSurplus, costOfCapital) };
}
