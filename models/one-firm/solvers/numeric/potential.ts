// A diffusion's scale density is e^−U, where the potential U is 2 / σ² times the integral of the drift. Where the drift
// turns from down to up above the start, U has a trough, and a rare climb past it leads to a long stay beyond. Without a
// discount, the product of the two counts, however rare the climb.
import type { OneFirm } from "../../model.js";
import { type Region, speedAt } from "../../regions.js";
import type { Problem } from "../problems.js";

/** A mesh can follow this many e-folds without underflow, and e to the power of the second overflows. */
const FOLDS = { followed: 600, overflow: 800 };
/** A term this many e-folds below another is lost in rounding. */
const LOST_FOLDS = 40;

/** U at 0, at the start, and wherever its slope changes, in rising order; and the place of the start among them. */
function potential(surplus: number, volatility: number, regions: Region[]): { values: number[]; start: number } {
  const values = [0];
  let start = 0;
  for (const region of regions.filter(({ lump }) => !lump)) {
    const inner = [-region.drift / region.growth, surplus].filter((x) => x > region.low && x < region.high);
    const ends = [region.low, ...inner.sort((a, b) => a - b), region.high];
    ends.slice(1).forEach((to, part) => {
      const speed = speedAt(region, to < Infinity ? (ends[part] + to) / 2 : 2 * ends[part] + 1);
      values.push(values[values.length - 1] + (speed && (2 * speed * (to - ends[part])) / volatility ** 2));
      if (to <= surplus) start = values.length - 1;
    });
  }
  return { values, start };
}

/**
 * The e-folds of growth that a mesh must follow beyond the usual. Where they are too many, the depths of the potential
 * mostly decide the value outright; if they do not, nothing is returned.
 */
export function rareClimb(
  model: OneFirm,
  regions: Region[],
  { discount, atRuin }: Problem,
): { extraGrowth: number } | { value: number } | undefined {
  if (model.type !== "brownian" || discount > 0) return { extraGrowth: 0 };
  const { values, start } = potential(model.surplus, model.volatility, regions);
  const trough = values.findIndex((value, at) => at > start && value < values[at - 1] && value <= values[at + 1]);
  if (trough < 0) return { extraGrowth: 0 };
  const finite = values.filter(Number.isFinite);
  const extraGrowth = finite.reduce((sum, value, at) => sum + Math.abs(value - (finite[at - 1] ?? 0)), 0);
  if (extraGrowth < FOLDS.followed) return { extraGrowth };
  const lowest = Math.min(...values.slice(0, start + 1));
  // Ruin has the chance ∫ e^−U beyond the start, over the whole integral. A lifetime integrates e^(U(z) − U(y)) over y < z.
  const rise = (atRuin ? Math.min(...values.slice(start)) : Math.max(...values.slice(trough))) - lowest;
  if (rise > FOLDS.overflow) return { value: atRuin ? 0 : Infinity };
  // The widths of the terms differ by a factor of up to the e-folds in all.
  if (rise > -LOST_FOLDS - Math.log(extraGrowth)) return undefined;
  return atRuin ? { value: 1 } : { extraGrowth: 0 };
}
