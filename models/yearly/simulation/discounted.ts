import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Random } from "../../../src/numerics/random.js";
import { scaled } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Yearly } from "../model.js";
import { Motion } from "../motion.js";
import { meansOverPaths } from "./paths.js";
import type { Walk } from "./walk.js";

const NAMES = ["ownersValue", "dividends", "injections", "discountedSurplus", "discountedLifetime", "ruinTransform"];
export const DISCOUNTED = [...NAMES, "capitalCost"];

/**
 * After this many times 1 / discount years, a path is no longer discounted but ended at random, at the discount's
 * rate. That leaves no bias, and little variance, as so little of the value lies there.
 */
const DISCOUNTED_SPAN = 2.5;

export function discountedMetrics(model: Yearly, walk: Walk, request: Request): Record<string, Estimate> {
  const { costOfCapital } = request.basis;
  // Money grows with the firm, and years do not. The slower of their discounts ends the paths.
  const rates = [new Motion(model).discount(request.basis.discount), request.basis.discount];
  const discount = Math.min(...rates);
  const [ofMoney, ofYears] = rates.map((rate) => Math.exp(discount - rate));
  const { cost = 0, fixedCost = 0 } = model.recapitalization ?? {};
  const factor = Math.exp(-discount);
  const span = Math.ceil(DISCOUNTED_SPAN / discount);
  const [holding, named] = [NAMES.indexOf("discountedSurplus"), new Set(request.metrics)];
  const wanted = [...NAMES.keys()].filter(
    (slot) => named.has(NAMES[slot]) || (slot === holding && named.has("capitalCost")),
  );

  function path(random: Random, values: Float64Array): void {
    const last = span + Math.floor(random.exponential() / discount);
    let weight = 1;
    let timeWeight = 1;
    let paid = 0;
    let raised = 0;
    let calls = 0;
    let held = 0;
    let lived = 0;
    let alive = walk.start();
    for (; alive; alive = walk.step(random, weight)) {
      const { year, surplus, kept } = walk;
      if (kept > surplus) {
        raised += weight * (kept - surplus);
        calls += weight;
      } else paid += weight * (surplus - kept);
      held += weight * kept;
      lived += timeWeight;
      if (year >= last) break;
      weight *= year < span ? factor * ofMoney : ofMoney;
      timeWeight *= year < span ? factor * ofYears : ofYears;
    }
    values[0] = paid - (1 + cost) * raised - fixedCost * calls;
    values[1] = paid;
    values[2] = raised;
    values[3] = held;
    values[4] = lived;
    values[5] = alive ? 0 : timeWeight;
    // One more control is whether the random end came, less its chance in the years that faced it.
    values[6] = alive ? 1 - (1 - factor) * (walk.year - span + 1) : (factor - 1) * Math.max(0, walk.year - span);
  }

  // A path too rare to have been seen could lose all of a value, or call for a firm's worth of capital.
  function outliers([, paid, , held, lived]: number[]): number[] {
    const worth = model.surplus + paid;
    return [worth, worth, model.recapitalization ? worth : 0, Math.abs(held), lived, 1];
  }

  const experiment = { walk, years: span + 1 / discount, task: "simulating discounted values" };
  const found = meansOverPaths(experiment, { quantities: NAMES.length, controls: 1, wanted, path, outliers }, request);
  const metrics = Object.fromEntries(wanted.map((slot) => [NAMES[slot], found[slot]]));
  return found[holding] ? { ...metrics, capitalCost: scaled(found[holding], costOfCapital) } : metrics;
}
