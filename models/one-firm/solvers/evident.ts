import type { OneFirm } from "../model.js";
import type { Piece } from "./pieces.js";
import { meanDrift, type Problem, rewardOf } from "./problems.js";

/** Where the surplus heads in the long run, ruin aside: up (1), nowhere (0) or down (−1). */
function trend(model: OneFirm, top: Piece): number {
  return top.to < Infinity ? -1 : Math.sign(top.drift.slope || meanDrift(model, top));
}

/** The value of a problem where it needs no computing: certain ruin, an endless life, no dividends, and the like. */
export function evidentValue(model: OneFirm, pieces: Piece[], problem: Problem): number | undefined {
  const { discount, perDividend, perSurplus, perYear, atRuin } = problem;
  const top = pieces[pieces.length - 1];
  if (model.type === "brownian") {
    // A diffusion that is at 0, or is paid down to it, is ruined at once.
    const emptied = top.payDownTo === 0 && top.from <= model.surplus;
    if (model.surplus === 0 || emptied) return atRuin + perDividend * model.surplus;
  } else if (model.claims.mean === 0 && !perDividend && !perSurplus) {
    return perYear && perYear / discount;
  }
  if (discount === 0) {
    if (atRuin) return trend(model, top) <= 0 ? atRuin : undefined;
    return trend(model, top) >= 0 ? Infinity : undefined;
  }
  const pays = pieces.some(({ payDownTo, payout }) => payDownTo !== undefined || payout.constant || payout.slope);
  if (!(perSurplus || perYear || atRuin || (perDividend && pays))) return 0;
  const outgrowsDiscount = top.to === Infinity && top.drift.slope >= discount;
  return outgrowsDiscount && rewardOf(problem, top.payout).slope > 0 ? Infinity : undefined;
}
