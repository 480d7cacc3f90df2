import { hasClaims } from "../../../src/reinsurance/book.js";
import { lineShares } from "../../../src/reinsurance/line-shares.js";
import type { AnalysisContext, BadYear } from "../../../src/study/analysis.js";
import type { Finding } from "../../../src/study/results.js";
import { listed } from "../../../src/wording.js";
import { bookOf, isReinsured, longestReturnPeriod, netOfModel, withProgramme } from "../book.js";
import type { Underwriter } from "../model.js";

type Context = AnalysisContext<"yearly">;

const RETURN_PERIOD = 200;

/** What each line adds to a bad year, over its mean. */
function excessByLine(model: Underwriter): number[] {
  const net = netOfModel(model);
  const quantile = net.loss({ fineness: 1 }).quantile(1 - 1 / RETURN_PERIOD);
  return lineShares(net.covered, 1 / RETURN_PERIOD, quantile).map(({ mean, bad }) => bad - mean);
}

export function badYearOf({ plans }: Context, entry: number): BadYear | undefined {
  const { model } = plans[entry];
  if (!("loss" in model) || longestReturnPeriod(model) < RETURN_PERIOD) return undefined;
  const { lines } = bookOf(model);
  if (lines.length < 2) return undefined;
  const net = excessByLine(model);
  const gross = isReinsured(model) ? excessByLine(withProgramme(model, []) as Underwriter) : net;
  return {
    returnPeriod: RETURN_PERIOD,
    lines: lines.map(({ name }, place) => ({ line: name, gross: gross[place], net: net[place] })),
  };
}

/**
 * The usual risks for which the model has no line, unless it says itself what it leaves out. A whole result, or a line of
 * results by another name, may hold any.
 */
export function leftOutFindings({ model }: Context): Finding[] {
  if (!("loss" in model) || model.leftOut) return [];
  const { lines } = bookOf(model);
  const has = (name: RegExp): boolean => lines.some((line) => name.test(line.name));
  const isKnown = lines.every(({ name, isResult }) => !isResult || /reserv|invest/i.test(name));
  const missing = [
    !has(/attrition/i) && lines.every((line) => line.isResult || hasClaims(line)) && "attritional claims",
    isKnown && !has(/reserv/i) && "reserves",
    isKnown && !has(/invest/i) && "investments",
  ].filter((risk) => risk !== false);
  const text = `The model has no line for ${listed(missing)}. Any risk in them that the stated losses lack is left out, so the firm may be less safe than it looks.`;
  return missing.length > 0 ? [{ topic: "left-out", text }] : [];
}
