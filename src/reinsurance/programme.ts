// How the treaties of one programme go together: layers on the gross claims, then quota shares, then stop-losses.

import { isOfClaims, type Line, type Part } from "./book.js";
import { type ExcessOfLoss, isIdle, isLayer, type Treaty, type YearCover } from "./treaty.js";

export type Programme = readonly Treaty[];

/** The treaties that cede anything, by the stage at which they apply. */
export interface Stages {
  layers: ExcessOfLoss[];
  quotaShares: YearCover[];
  stopLosses: YearCover[];
}

/** Layers that meet may overlap by this share, through rounding. */
const ROUNDING = 1e-12;

export function stagesOf(programme: Programme): Stages {
  const stages: Stages = { layers: [], quotaShares: [], stopLosses: [] };
  for (const treaty of programme) {
    if (isIdle(treaty)) continue;
    if (isLayer(treaty)) stages.layers.push(treaty);
    else stages[treaty.proportional ? "quotaShares" : "stopLosses"].push(treaty);
  }
  return stages;
}

export function coversLine({ lines }: Treaty, { name, isResult }: Line): boolean {
  return lines ? lines.includes(name) : !isResult;
}

export function coversPart(treaty: Treaty, { line, spec }: Part): boolean {
  return coversLine(treaty, line) && (!isLayer(treaty) || isOfClaims(spec));
}

export function cededShare({ covers, share = 1 }: YearCover): number {
  return share * (covers[0].layers[0]?.share ?? 0);
}

/** The share of a line that its quota share leaves. */
export function keptShare(quotaShares: YearCover[], line: Line): number {
  const treaty = quotaShares.find((quotaShare) => coversLine(quotaShare, line));
  return treaty ? 1 - cededShare(treaty) : 1;
}

export function shareALine(first: Pick<Treaty, "lines">, second: Pick<Treaty, "lines">): boolean {
  return !first.lines || !second.lines || first.lines.some((name) => second.lines?.includes(name));
}

/** Whether two treaties would recover the same loss, so that no programme can hold both. */
export function clash(first: Treaty, second: Treaty): boolean {
  if (first.share === 0 || second.share === 0 || !shareALine(first, second)) return false;
  if (!isLayer(first) && !isLayer(second)) return Boolean(first.proportional) === Boolean(second.proportional);
  if (!isLayer(first) || !isLayer(second)) return false;
  const top = Math.min(first.retention + first.limit, second.retention + second.limit);
  return Math.max(first.retention, second.retention) < top * (1 - ROUNDING);
}
