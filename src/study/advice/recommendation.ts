import type { Estimate } from "../../contracts/estimate.js";
import type { Metric, Unit } from "../../contracts/metric.js";
import type { Scenario } from "../../scenario/scenario.js";
import { capitalized, listOf, showEstimate } from "../format.js";
import { namedMetrics } from "../names.js";
import type { Limit } from "../optimize/goal.js";
import type { Searcher } from "../optimize/searcher.js";
import type { Finding, Result } from "../results.js";
import { noOptimum } from "./edge-warnings.js";

const SENTENCE_DIGITS = 5;

/** A metric's label inside a sentence. */
export function named({ label }: Metric): string {
  return (label.charAt(0).toLowerCase() + label.slice(1)).replace(/(.*), (firm \d+)/, "$2's $1");
}

/** An estimate inside a sentence, such as "318 years". */
export function amount(scenario: Scenario, estimate: Estimate, unit: Unit, most = SENTENCE_DIGITS): string {
  if (!Number.isFinite(estimate.value)) return "unlimited";
  return showEstimate(estimate, unit, scenario, unit === "money" ? most : 3);
}

/** The one metric that the score is, if it is one. */
export function soleMetric({ objective: { score } }: Scenario): string | undefined {
  return score.metrics.length === 1 && score.weights?.[score.metrics[0]] === 1 ? score.metrics[0] : undefined;
}

/** A result's score, under the name and unit of the one metric that it may be. */
export function scoreQuantity(scenario: Scenario, { score }: Result): { name: string; unit: Unit; value: number } {
  const sole = soleMetric(scenario);
  const { label = "Score", unit = "number" } = sole ? namedMetrics(scenario)[sole] : {};
  return { name: label, unit, value: score };
}

/** What the objective counts, inside a sentence. */
export function scoreName(scenario: Scenario): string {
  const sole = soleMetric(scenario);
  return sole ? named(namedMetrics(scenario)[sole]) : "score";
}

function limitInWords({ context: { scenario, show } }: Searcher, { metric, side, limit }: Limit): string {
  const about = namedMetrics(scenario)[metric];
  return `${named(about)} ${side === "min" ? "at least" : "at most"} ${show(limit, about.unit)}`;
}

export function objectiveInWords(searcher: Searcher): string {
  const {
    goal,
    context: { scenario },
  } = searcher;
  const about = namedMetrics(scenario);
  const limits = goal.limits.map((limit) => limitInWords(searcher, limit));
  const score = goal.score.weights
    ? goal.score.name.replace(/\b[a-z]\w+/gi, (name) => (about[name] ? named(about[name]) : name))
    : goal.score.name;
  return `${goal.sense} ${score}${limits.length ? `, with ${listOf(limits)}` : ""}`;
}

/** Some metrics of a result, as "dividends 2,066.4, lifetime 318 years". */
export function yields(scenario: Scenario, { metrics }: Result, names: string[]): string {
  const about = namedMetrics(scenario);
  return listOf(
    names
      .filter((name) => metrics[name])
      .map((name) => `${named(about[name])} ${amount(scenario, metrics[name], about[name].unit)}`),
  );
}

/** The objective's metrics first, then the shown ones, up to two in all. */
export function headlineMetrics({ objective, metrics }: Scenario, { policy, metrics: found }: Result): string[] {
  const constrained = objective.constraints.map(({ metric }) => metric);
  // Ruin at any time says nothing beside its complement, or where it is certain in the end.
  const complement = (name: string): boolean =>
    name === "ruinProbability" && (metrics.includes("survival") || found[name]?.value === 1);
  // A policy curve pays no dividends, and so the firm lives for ever on average.
  const idle = (name: string): boolean => policy !== undefined && (name === "dividends" || name === "lifetime");
  const shown = metrics.filter((name) => !complement(name) && !idle(name));
  const all = new Set([...objective.score.metrics, ...constrained, ...shown]);
  return [...all].slice(0, Math.max(2, Math.min(3, objective.score.metrics.length)));
}

/** `rule` stands for the action where another sentence names the treaties. */
export function recommendation(searcher: Searcher, best: Result | undefined, rule?: string): string {
  const {
    goal,
    context: { scenario },
  } = searcher;
  if (!best)
    return `No strategy meets the constraints: ${listOf(goal.limits.map((limit) => limitInWords(searcher, limit)))}.`;
  if (best.warnings.includes(noOptimum(goal, best))) return noOptimum(goal, best);
  return `${capitalized(rule ?? best.action)} (${best.label}), for ${yields(scenario, best, headlineMetrics(scenario, best))}.`;
}

/** Which constraints bind, and how near the infeasible come. */
export function constraintFindings(searcher: Searcher, results: Result[], best: Result | undefined): Finding[] {
  const { scenario } = searcher.context;
  const binding = (best?.constraints ?? []).filter((constraint) => constraint.binding);
  return [
    ...binding.map((limit) => ({
      topic: "constraint",
      text: `The advice goes right up to the limit of ${limitInWords(searcher, limit)}. A looser limit would allow ${scenario.objective.sense === "maximize" ? "more" : "less"} ${scoreName(scenario)}.`,
    })),
    ...results
      .filter(({ feasible }) => !feasible)
      .map((result) => {
        const missed = result.constraints.filter(({ met }) => !met);
        const nearest = yields(scenario, result, [...new Set(missed.map(({ metric }) => metric))]);
        return {
          topic: "infeasible",
          text: `The strategy ${result.label} misses ${listOf(missed.map((limit) => limitInWords(searcher, limit)))}: the nearest it comes is ${nearest}.`,
        };
      }),
  ];
}
