import { greatest } from "d3";
import { weightedSum } from "../../objectives/weighted-sum.js";
import { constraintStatuses, type Goal, metricsNeeded, scoreOf } from "../../src/study/goal.js";
import type { Study } from "../../src/study/study.js";
import type { Row } from "../sections/results-table.js";
import { type Change, limitsAfter, weightsAfter } from "./settings.js";

export function goalAfter(study: Study, changes: Change[]): Goal {
  const score = weightedSum(weightsAfter(study, changes));
  return { sense: study.objective.sense, score, limits: limitsAfter(study, changes) };
}

/** The feasible row with the best score. Scores within `tie` of each other, relatively, go to the earlier row. */
export function bestRow(rows: Row[], { sense }: Goal, tie: number): Row | undefined {
  const worth = ({ score }: Row) => (sense === "maximize" ? score : -score);
  const feasible = rows.filter((row) => row.feasible);
  const top = greatest(feasible, worth);
  return top && feasible.find((row) => !(worth(top) - worth(row) > tie * Math.abs(worth(row))));
}

/** For each strategy, the best of the points that the study computed. It needs no engine, so it answers at once. */
export function amongComputed({ comparison, frontier }: Study, goal: Goal): Row[] {
  const needed = metricsNeeded(goal);
  return comparison.results.map((result, entry) => {
    const rows = [result, ...(frontier?.curves[entry].points ?? [])]
      .filter(({ metrics }) => needed.every((name) => metrics[name]))
      .map(({ action, metrics }) => ({
        entry,
        label: result.label,
        action,
        metrics,
        score: scoreOf(goal, metrics),
        feasible: constraintStatuses(goal, metrics).every(({ met }) => met),
      }));
    return bestRow(rows, goal, 0) ?? rows.at(-1) ?? { ...result, entry, score: Number.NaN, feasible: false };
  });
}
