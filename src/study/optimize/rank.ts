import type { Scenario } from "../../scenario/scenario.js";
import type { Result } from "../results.js";
import { inComplements, scoreError, scoreOf } from "./goal.js";

/** The search leaves about this much of a score, relatively, on the table. */
const SEARCH_ERROR = 1e-9;

/** How far one result's score is ahead of another's, and how much of that could be error. */
export function lead(scenario: Scenario, first: Result, second: Result): { gap: number; error: number } {
  const { objective } = scenario;
  const sharper = inComplements(scenario, { ...objective, limits: [] });
  const isSharper =
    sharper.score !== objective.score &&
    sharper.score.metrics.every((name) => first.metrics[name] && second.metrics[name]);
  const scores = [first, second].map(({ score, metrics }) => (isSharper ? scoreOf(sharper, metrics) : score));
  const gap = scores[0] === scores[1] ? 0 : (objective.sense === "maximize" ? 1 : -1) * (scores[0] - scores[1]);
  const error = [first, second].reduce(
    (sum, { metrics }, index) =>
      Number.isFinite(scores[index])
        ? sum + scoreError(isSharper ? sharper : objective, metrics) + SEARCH_ERROR * Math.abs(scores[index])
        : sum,
    0,
  );
  return { gap, error };
}

function complexity({ parameters, policy }: Result): number {
  return Object.values(parameters).flat().length + (policy?.length ?? 0);
}

/**
 * The positions of the feasible results, best first. Scores within their errors of the highest are a tie, which goes
 * to the strategy with fewer parameters and then to the earlier one.
 */
export function ranking(scenario: Scenario, results: Result[]): number[] {
  const order = [...results.keys()]
    .filter((index) => results[index].feasible)
    .sort((a, b) => Math.sign(lead(scenario, results[b], results[a]).gap));
  const tied = order.filter((index) => {
    const { gap, error } = lead(scenario, results[order[0]], results[index]);
    return gap <= error;
  });
  const [best] = tied.sort((a, b) => complexity(results[a]) - complexity(results[b]) || a - b);
  return order.length ? [best, ...order.filter((index) => index !== best)] : [];
}
