import { greatest, pairs } from "d3";
import { weightedSum } from "../../objectives/weighted-sum.js";
import { constraintStatuses, type Goal, metricsNeeded, scoreOf } from "../../src/study/optimize/goal.js";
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

/** The score where the line from a feasible row to an infeasible one meets the first limit. */
function scoreAtLimit(inside: Row, outside: Row, { limits }: Goal): number {
  const shares = limits.map(({ metric, limit }) => {
    const [from, to] = [inside, outside].map(({ metrics }) => metrics[metric].value);
    const share = from > 0 && to > 0 ? Math.log(limit / from) / Math.log(to / from) : (limit - from) / (to - from);
    return share >= 0 ? share : 1;
  });
  return inside.score + Math.min(1, ...shares) * (outside.score - inside.score);
}

/**
 * For each strategy, the best of the points that the study computed. It needs no engine, so it answers at once. The
 * strategies are ranked by what their curves reach between the points, or the lead would pass to and fro by chance.
 */
export function amongComputed(
  { comparison, frontier, options }: Study,
  goal: Goal,
): { rows: Row[]; best: number | null } {
  const needed = metricsNeeded(goal);
  const found = comparison.results.map((result, entry) => {
    const rowsOf = (points: Pick<Row, "action" | "metrics">[]): Row[] =>
      points
        .filter(({ metrics }) => needed.every((name) => metrics[name]))
        .map(({ action, metrics }) => ({
          entry,
          label: result.label,
          action,
          metrics,
          score: scoreOf(goal, metrics),
          feasible: constraintStatuses(goal, metrics).every(({ met }) => met),
        }));
    const curve = rowsOf(frontier?.curves[entry].points ?? []);
    const all = [...rowsOf([result]), ...curve];
    const row = bestRow(all, goal, 0) ?? all.at(-1) ?? { ...result, entry, score: Number.NaN, feasible: false };
    const crossings = pairs(curve)
      .filter(([a, b]) => a.feasible !== b.feasible)
      .map(([a, b]) => ({ ...row, score: a.feasible ? scoreAtLimit(a, b, goal) : scoreAtLimit(b, a, goal) }))
      .filter(({ score }) => Number.isFinite(score));
    return { row, reach: bestRow([row, ...crossings], goal, 0) ?? row };
  });
  const best = bestRow(
    found.map(({ reach }) => reach),
    goal,
    options.tolerance,
  );
  return { rows: found.map(({ row }) => row), best: best?.entry ?? null };
}
