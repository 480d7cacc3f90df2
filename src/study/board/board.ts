// What a board needs beside the comparison: a rule in round figures, what it changes, and where its gain comes from.

import type { Estimate } from "../../contracts/estimate.js";
import { headlineOf, ruleOf } from "../advice/changes.js";
import { describeAction } from "../advice/describe-action.js";
import { isAboutLargest } from "../advice/largest-claims.js";
import type { Agenda, Task } from "../agenda.js";
import type { AnalysisContext, BadYear } from "../analysis.js";
import { analysisContextOf } from "../analysis-context.js";
import type { StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import { annotated, cautionsOf } from "../optimize/optimize.js";
import { lead } from "../optimize/rank.js";
import { searcherFor } from "../optimize/searcher.js";
import { type Comparison, type Finding, type Result, recommended } from "../results.js";
import { ifPossible } from "../sensitivity/decide.js";
import { measureSized } from "../sized-simulation.js";
import { atTodaysRisk, type Gain, gainOf } from "./gain.js";
import { ABOUT_AS_GOOD, type Leeway, roundFigures } from "./leeway.js";
import { frontierAxes } from "./risks.js";

/** A lead of less than this share is that of one rule under two names. */
const SAME_SCORE = 1e-4;
/** Where a model has no outlook, the years without a dividend are simulated over these years, to a point or so. */
const DRY = { metric: "yearsWithoutDividend", horizon: 10, sizing: { aim: () => 0.005, share: () => 1 / 60 } };

/** The findings that the paper's own tables and sentences replace, and those that only an actuary needs. */
const ELSEWHERE =
  /^(current-policy|runner-up|same-rule|constraint|infeasible|treaty|programmes|capital|ceiling|optimality|shortfall)$/;

/** The findings that a board can use. It knows the recommended strategy as "this policy", and hears of no rival. */
function reasonsAmong(findings: Finding[], { label }: Result): Finding[] {
  return findings
    .filter(({ topic, about = label }) => !ELSEWHERE.test(topic) && about === label)
    .map(({ about, ...finding }) =>
      about ? { ...finding, text: finding.text.replace(about, "this policy") } : finding,
    );
}

/** A policy as the paper shows it. */
export interface Policy extends Result {
  /** Its action, without the treaties that the table of quotes names. */
  rule: string;
  /** Of the next ten that the firm reaches. Missing where it is unlikely to last so long. */
  yearsWithoutDividend?: Estimate;
  badYear?: BadYear;
}

export interface Board {
  /** All that changes from today, in a sentence or two. */
  headline: string;
  /** The recommendation in round figures, scored afresh. Its `warnings` are those that bear on the decision. */
  adopted: Policy;
  /** Missing unless there is such a policy, and the recommendation is another. */
  today?: Policy;
  leeway: Leeway[];
  gain?: Gain;
  /** Whether `adopted` differs from the optimum. */
  isRounded?: boolean;
  /** The findings that belong to the model and that a board can use, for the round figures. */
  reasons: Finding[];
}

function dryYears({ results, plans, request, measure, scenario }: AnalysisContext, entry: number) {
  const { outlook, metrics, earlyRuin } = results[entry];
  if (Number(earlyRuin?.ruinWithinTenYears?.value) > 0.5) return undefined;
  if (outlook) {
    const { years, error, method } = outlook.projection;
    const value = years.reduce((sum, { noDividend }) => sum + noDividend, 0) / years.length;
    return { value, error: error.noDividend, method };
  }
  if (!(DRY.metric in descriptorOf(scenario).metrics && metrics.dividends?.value > 0)) return undefined;
  const basis = { ...request.basis, horizon: DRY.horizon };
  const { model, policy } = plans[entry];
  const sized = (names: string[], more: object) => measure(model, policy, names, { basis, ...more });
  return ifPossible(() => measureSized(sized, [DRY.metric], DRY.sizing, request).metrics[DRY.metric]);
}

function policyOf(context: StudyContext, results: Result[], best: number, entry: number, isRound = false): Policy {
  const analysed = analysisContextOf(context, results, best);
  const result = results[entry];
  // Only a stated or a round number is short, so four digits serve a level that follows from a solvency ratio.
  const isPlain = isRound || result.current;
  // The trade-off plot marks the policy, whatever metrics the scenario shows.
  const missing = (frontierAxes(context.scenario) ?? []).filter((name) => !result.metrics[name]);
  const { model, policy } = analysed.plans[entry];
  const axes =
    missing.length > 0 && !result.policy ? ifPossible(() => analysed.measure(model, policy, missing)) : undefined;
  return {
    ...result,
    metrics: { ...result.metrics, ...axes?.metrics },
    rule: ruleOf(
      context,
      context.scenario.entries[entry],
      result,
      isPlain && result.outlook?.today.solvencyRatio !== undefined,
    ),
    yearsWithoutDividend: dryYears(analysed, entry),
    badYear: entry === best ? descriptorOf(context.scenario).analysis.badYear?.(analysed, entry) : undefined,
  };
}

interface Decided {
  results: Result[];
  best: number;
}

const adopt: Task<Decided & Pick<Board, "reasons">, Omit<Board, "headline">> = {
  name: "adopt",
  run(context, { results, best, reasons }) {
    const { scenario } = context;
    const [entry, optimum] = [scenario.entries[best], results[best]];
    const goal = { ...scenario.objective, limits: optimum.constraints };
    // Rounding must leave it ahead of every rival.
    const leads = results
      .filter(({ feasible }) => feasible)
      .map((rival) => lead(scenario, optimum, rival).gap / Math.abs(optimum.score))
      .filter((share) => share > SAME_SCORE);
    const { parameters, leeway } = roundFigures(context, entry, goal, optimum, Math.min(ABOUT_AS_GOOD, ...leads) / 2);
    const isNew = parameters !== (optimum.roundedParameters ?? optimum.parameters);
    const scored = isNew ? ifPossible(() => searcherFor(context, goal).score(entry, parameters)) : undefined;
    const largest = optimum.warnings.filter(isAboutLargest);
    if (!scored?.feasible) {
      const warnings = [...cautionsOf(analysisContextOf(context, results, best), best, optimum.earlyRuin), ...largest];
      return { adopted: { ...policyOf(context, results, best, best), warnings }, leeway: [], reasons };
    }
    const action = describeAction(context, entry, parameters, undefined, true);
    const round = { ...scored, action, roundedParameters: parameters, renewal: optimum.renewal, warnings: largest };
    const whole = annotated(analysisContextOf(context, results.with(best, round), best), best);
    const all = results.with(best, whole);
    const { findings } = descriptorOf(scenario).analysis;
    return {
      adopted: policyOf(context, all, best, best, true),
      leeway,
      isRounded: true,
      reasons:
        reasons.length > 0 && findings ? reasonsAmong(findings(analysisContextOf(context, all, best)), optimum) : [],
    };
  },
};

const todaysPolicy: Task<Decided & { entry: number }, Policy> = {
  name: "todays-policy",
  run: (context, { results, best, entry }) => policyOf(context, results, best, entry),
};

export const BOARD_TASKS: Task[] = [adopt, todaysPolicy, atTodaysRisk];

/** Notes the work on the agenda, and returns the way to its result. There is none without a recommendation. */
export function planBoard(agenda: Agenda, comparison: Comparison): () => Board | undefined {
  const { context } = agenda;
  const { results } = comparison;
  const best = recommended(comparison);
  if (best === null) return () => undefined;
  const entry = results.findIndex(({ current }, index) => current && index !== best);
  const reached = entry < 0 ? undefined : agenda.add(atTodaysRisk, { results, best });
  const round = agenda.add(adopt, { results, best, reasons: reasonsAmong(comparison.findings, results[best]) });
  const current = entry < 0 ? undefined : agenda.add(todaysPolicy, { results, best, entry });
  return () => {
    const [{ adopted }, today] = [round(), current?.()];
    return {
      headline: headlineOf(context, { ...comparison, results: results.with(best, adopted) }, best, adopted.rule),
      ...round(),
      today,
      gain: today && reached && gainOf(context.scenario, adopted, today, reached()),
    };
  };
}
