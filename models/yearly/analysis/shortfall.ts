// The advice for a firm that has too little capital today: how much is short, and what to do until it is rebuilt.

import type { Constraint } from "../../../src/contracts/objective.js";
import type { Entry } from "../../../src/scenario/scenario.js";
import { standings } from "../../../src/study/advice/current.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import { roundedUp } from "../../../src/study/format.js";
import { createSearcher } from "../../../src/study/optimize/searcher.js";
import { planOf } from "../../../src/study/plan.js";
import type { Finding, Result } from "../../../src/study/results.js";
import { ifPossible } from "../../../src/study/sensitivity/decide.js";
import { counted } from "../../../src/wording.js";
import type { Yearly } from "../model.js";
import { recoveriesByChain } from "../outlook/by-chain.js";
import { YEARS } from "../outlook/course.js";
import { roughLaw, showCapital } from "../scales.js";
import { keeper, requirementOf, tieOf, today } from "../year-end.js";

type Context = AnalysisContext<"yearly">;

/** The amounts that are tried on top of the surplus, in scales of the result. If none is enough, capital is not what lacks. */
const TRIED = [2, 16];
/** The shortfall is wanted to three digits. */
const DIGITS = 3;
const PRECISION = 1e-3;
const MOST_STEPS = 24;
/** Rough answers misplace the capital that a limit needs by up to this share of the result's scale. */
const ROUGH_SLACK = 0.05;

/** The most, as a share, by which a limit is tightened for the error of its metric. */
const MOST_MARGIN = 0.003;

const RETAINING = { dividend: () => 0, reads: [], knots: [] };

/** How far a result is from its limits. The logarithm of a chance is nearly linear in the capital. */
function missOf({ constraints, metrics }: Result): number {
  const misses = constraints.map(({ metric, limit, met }) =>
    met ? 0 : Math.abs(Math.log(metrics[metric].value / limit)),
  );
  return Math.max(0, ...misses);
}

function searchWith(
  { scenario, model, request }: Context,
  more: number,
  entry: Entry,
  near: Result,
  rough = true,
): Result | undefined {
  const richer = { ...scenario, model: { ...model, surplus: model.surplus + more }, metrics: [] };
  const { seed, paths, tolerance, progress } = request;
  // Only a strategy's first search scans, unless each of many programmes would need its scan.
  const from = near.feasible || near.renewal ? near.parameters : undefined;
  return ifPossible(() =>
    createSearcher(richer, { seed, paths, tolerance, progress }, rough).search(entry, { rough, from }),
  );
}

interface Remedy {
  entry: Entry;
  more: number;
  result: Result;
}

/** The least more capital with which an entry meets the limits, by secants through the amounts that are too little. */
function leastFor(context: Context, nearest: Result, enough: Remedy, rough = true): Remedy {
  const { entry } = enough;
  let found = enough;
  let [before, low] = [
    { more: Number.NaN, miss: Number.NaN },
    { more: 0, miss: missOf(nearest) },
  ];
  for (let step = 0; step < MOST_STEPS && found.more - low.more > PRECISION * found.more; step++) {
    const margin = 0.45 * PRECISION * found.more;
    const secant = low.more + (low.miss * (low.more - before.more)) / (before.miss - low.miss);
    const isInside = secant >= low.more && secant < found.more + margin;
    const more = isInside
      ? Math.max(low.more + margin, Math.min(secant, found.more - margin))
      : (low.more + found.more) / 2;
    const result = searchWith(context, more, entry, found.result, rough);
    if (result?.feasible) found = { entry, more, result };
    else [before, low] = [low, { more, miss: result ? missOf(result) : Number.NaN }];
  }
  return found;
}

function remedyOf(context: Context): Remedy | undefined {
  const { scenario, model, results } = context;
  const base = Math.max(0, requirementOf(model) - model.surplus);
  for (const scales of TRIED) {
    let least: Remedy | undefined;
    let more = base + scales * roughLaw(model).scale;
    // The nearest go first. A later one counts only if it needs less, or as little and scores more.
    for (const index of [...results.keys()].sort((a, b) => missOf(results[a]) - missOf(results[b]) || 0)) {
      const entry = scenario.entries[index];
      const result = searchWith(context, more, entry, results[index]);
      if (!result?.feasible) continue;
      const own = leastFor(context, results[index], { entry, more, result });
      if (least && own.more > (1 - 2 * PRECISION) * more && standings(scenario, [least.result, result])[0] === 0)
        continue;
      least = own;
      more = own.more;
    }
    if (least) return least;
  }
  return undefined;
}

/** How long a firm that pays nothing takes to reach some capital. */
function rebuilding(model: Yearly, capital: number): { text: string; values: Record<string, number> } {
  const kept = keeper(model, RETAINING)(today(model));
  if (Number.isNaN(kept))
    return { text: "The firm is below its minimum capital, so only fresh capital can save it.", values: {} };
  if (kept >= capital) return { text: "The owners put it in today.", values: {} };
  const [{ median, likely, within }] = recoveriesByChain(
    model,
    RETAINING,
    [{ year: 0, surplus: model.surplus, kept }],
    capital,
  );
  const late =
    likely < Infinity
      ? `, and nine times in ten within ${counted(likely, "year")}`
      : `, but over one time in ten ruin comes first or it takes over ${YEARS.recovery} years`;
  const time =
    median < Infinity
      ? `Out of profits, it is rebuilt within ${counted(median, "year")} half of the time${late}.`
      : `Profits are unlikely to rebuild it within ${YEARS.recovery} years, so raise it or take less risk.`;
  return {
    text: `Pay no dividend until it is made up. ${time}`,
    values: { medianYears: median, likelyYears: likely, chanceWithinOneYear: within[0] },
  };
}

/** A limit counts as met within its metric's error. Capital that is said to be enough must not rest on that allowance. */
function withMargins(context: Context, { metrics }: Result): Context {
  const { objective } = context.scenario;
  const constraints = objective.constraints.map(({ metric, kind, given }): Constraint => {
    const { value, error } = metrics[metric];
    const margin = (kind.side === "max" ? -1 : 1) * Math.min(MOST_MARGIN, (2 * error) / Math.abs(value) || 0);
    const tightened = (limit: number): number => limit + margin * Math.abs(limit);
    return { metric, given, kind: { ...kind, limit: (...stated) => tightened(kind.limit(...stated)) } };
  });
  return { ...context, scenario: { ...context.scenario, objective: { ...objective, constraints } } };
}

/** A remedy from rough answers, with its rule in full. Where they said too little, the amount is found again in full. */
function confirmed(stated: Context, remedy: Remedy): Remedy {
  const { scenario, model, results } = stated;
  const { entry } = remedy;
  const nearest = results[scenario.entries.indexOf(entry)];
  const context = withMargins(stated, nearest);
  const inFull = (more: number): Remedy | undefined => {
    const result = searchWith(context, more, entry, remedy.result, false);
    return result?.feasible ? { entry, more, result } : undefined;
  };
  const rounded = inFull(roundedUp(remedy.more, DIGITS));
  if (rounded) return { ...rounded, more: remedy.more };
  const enough = inFull(remedy.more + ROUGH_SLACK * roughLaw(model).scale);
  return enough ? leastFor(context, nearest, enough, false) : remedy;
}

/** No strategy meets the limits, and more capital would let one. */
function forLimits(context: Context): Finding | undefined {
  const { scenario, show } = context;
  const remedy = remedyOf(context);
  if (!remedy) return undefined;
  const { entry, more, result } = confirmed(context, remedy);
  const stated = roundedUp(more, DIGITS);
  const model = planOf(scenario, entry, result.parameters).model as Yearly;
  const { text, values } = rebuilding(model, model.surplus + more);
  return {
    topic: "shortfall",
    text: `The firm is ${show(stated, "money")} short: the limits can be met from a surplus of ${showCapital(model.surplus + stated, show, model)}. ${text} From then on, ${result.action} (${result.label}). The table shows how near each strategy comes today, and is no advice.`,
    values: { shortfall: more, surplus: model.surplus + more, ...values },
  };
}

/** The surplus is below the requirement of the recommendation, or else of today's policy. */
function forRequirement({ plans, results, best, show }: Context): Finding | undefined {
  const { model, policy } =
    plans[
      best ??
        Math.max(
          0,
          results.findIndex(({ current }) => current),
        )
    ];
  const { surplus, capitalRequirement: required } = model;
  if (required === undefined || surplus + tieOf(model) >= required) return undefined;
  const isRaised = keeper(model, policy)(today(model)) >= required;
  const { text, values } = rebuilding(model, required);
  const then =
    best === null || isRaised || !("medianYears" in values) ? "" : " From then on, follow the recommended rule.";
  return {
    topic: "shortfall",
    text: `The firm is ${show(required - surplus, "money")} short of its capital requirement of ${show(required, "money")}. ${text}${then}`,
    values: { shortfall: required - surplus, surplus: required, ...values },
  };
}

export function shortfallFindings(context: Context): Finding[] {
  const finding = (context.best === null && forLimits(context)) || forRequirement(context);
  return finding ? [finding] : [];
}
