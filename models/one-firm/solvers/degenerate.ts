import type { OneFirm } from "../model.js";
import { pays, type Region } from "../regions.js";
import { meanDrift, type Problem, rewardOf } from "./problems.js";

/** Where the surplus heads in the long run, ruin aside: up (1), nowhere (0) or down (−1). */
function trend(model: OneFirm, top: Region): number {
  return top.high < Infinity ? -1 : Math.sign(top.growth || meanDrift(model, top));
}

/** The value of a problem where it needs no computing: certain ruin, an endless life, no dividends, and the like. */
export function degenerateValue(model: OneFirm, regions: Region[], problem: Problem): number | undefined {
  const { discount, perDividend, perSurplus, perYear, atRuin } = problem;
  const top = regions[regions.length - 1];
  if (model.type === "brownian") {
    // A diffusion that is at 0, or is paid down to it, is ruined at once.
    const emptied = top.lump && top.target === 0 && top.low <= model.surplus;
    if (model.surplus === 0 || emptied) return atRuin + perDividend * model.surplus;
  } else if (model.claims.mean === 0 && !perDividend && !perSurplus) {
    return perYear && perYear / discount;
  }
  if (discount === 0) {
    if (atRuin) return trend(model, top) <= 0 ? atRuin : undefined;
    return trend(model, top) >= 0 ? Infinity : undefined;
  }
  if (!(perSurplus || perYear || atRuin || (perDividend && regions.some(pays)))) return 0;
  const outgrowsDiscount = top.high === Infinity && top.growth >= discount;
  return outgrowsDiscount && rewardOf(problem, top).slope > 0 ? Infinity : undefined;
}

/** The solvers square the ratio of the volatility to the surplus, and square that again, which must not overflow. */
const WIDEST_RATIO = 1e60;

/** Why no solver can take a model, if its scales lie too far apart. */
export function outOfRange(model: OneFirm): string | undefined {
  if (model.type !== "brownian") return undefined;
  const ratio = model.volatility / model.surplus;
  const inRange =
    Math.max(ratio, 1 / ratio) <= WIDEST_RATIO && Number.isFinite(model.volatility ** 2 + model.volatility ** -2);
  return inRange ? undefined : `the volatility and the surplus differ by a factor of over ${WIDEST_RATIO}`;
}
