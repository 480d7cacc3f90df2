import type { Request } from "../../contracts/engine.js";
import type { Estimate } from "../../contracts/estimate.js";
import { type Metric, metric } from "../../contracts/metric.js";
import type { ModelType } from "../../contracts/model.js";
import type { AnalysisContext } from "../analysis.js";
import { descriptorOf } from "../descriptor.js";
import { showEstimate } from "../format.js";
import type { EarlyRuin, Finding, Result } from "../results.js";
import { measureSized, type Sizing } from "../sized-simulation.js";

export const BY_HORIZON = "ruinProbabilityByHorizon";

/** These chances inform a choice and bind none, so they are wanted to two or three digits. */
const EARLY_TOLERANCE = 2e-3;
const SIZING: Sizing = { aim: ({ value }) => Math.max(0.02 * value, 2e-4), share: () => 1 / 18 };
/** Smaller chances are beyond the precision of a transform's inversion, and beyond a board's concern. */
const LEAST_SHOWN = 1e-5;

interface Span {
  key: keyof EarlyRuin;
  years: number;
  within: string;
  about: Metric;
}

function span(key: Span["key"], years: number, name: string): Span {
  const within = `within ${name}`;
  return { key, years, within, about: metric(`Ruin ${within}`, `chance of ruin ${within}`, "share", "lower") };
}

export const EARLY_SPANS = [span("ruinWithinOneYear", 1, "a year"), span("ruinWithinTenYears", 10, "10 years")];

export function earlyTolerance({ tolerance }: Request): number {
  return Math.max(tolerance, EARLY_TOLERANCE);
}

/** A metric of one result under another horizon. */
export function measureOver<Type extends ModelType>(
  { plans, request, measure }: AnalysisContext<Type>,
  entry: number,
  name: string,
  horizon: number,
): Estimate | undefined {
  const changes = { basis: { ...request.basis, horizon }, tolerance: earlyTolerance(request) };
  const { model, policy } = plans[entry];
  const sized = (names: string[], more: Partial<Request>) => measure(model, policy, names, { ...changes, ...more });
  return measureSized(sized, [name], SIZING, request).metrics[name];
}

/** An analysis's `ruinWithin`, by one evaluation for each horizon. */
export function ruinByHorizons<Type extends ModelType>(
  context: AnalysisContext<Type>,
  entry: number,
  years: number[],
): (Estimate | undefined)[] {
  return years.map((horizon) => measureOver(context, entry, BY_HORIZON, horizon));
}

/** Undefined unless the model's analysis gives it. Where the scenario asks for the same chance, that figure stands. */
export function earlyRuinOf(context: AnalysisContext, entry: number): EarlyRuin | undefined {
  const { scenario, results } = context;
  const { ruinWithin } = descriptorOf(scenario).analysis;
  if (!ruinWithin) return undefined;
  const stated = (years: number) => (years === scenario.basis.horizon ? results[entry].metrics[BY_HORIZON] : undefined);
  const open = EARLY_SPANS.map(({ years }) => years).filter((years) => !stated(years));
  const found = ruinWithin(context, entry, open);
  const chances = EARLY_SPANS.map(({ key, years }) => [key, stated(years) ?? found[open.indexOf(years)]]);
  return Object.fromEntries(chances.filter(([, estimate]) => estimate));
}

export function isNegligible({ value, error }: Estimate): boolean {
  return value + error < LEAST_SHOWN && error > 0;
}

/** A chance inside a sentence, such as "4.9%". */
export function chanceInWords(estimate: Estimate): string {
  if (isNegligible(estimate)) return "under 0.001%";
  return estimate.value > 0.99 ? "over 99%" : showEstimate(estimate, "share", undefined, 2);
}

/** The recommendation's chance of an early ruin, for a reader who does not reach the tables. */
export function earlyRuinFindings({ earlyRuin = {} }: Result): Finding[] {
  const chances = EARLY_SPANS.flatMap(({ key, within }) =>
    earlyRuin[key] ? `${chanceInWords(earlyRuin[key])} ${within}` : [],
  );
  return chances.length > 0 ? [{ topic: "early-ruin", text: `The chance of ruin is ${chances.join(" and ")}.` }] : [];
}
