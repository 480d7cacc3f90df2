import type { Entry } from "../../scenario/scenario.js";
import { distance, isBetter, UNUSABLE } from "../../search/problem.js";
import type { StudyContext } from "../context.js";
import type { Optimum, SearchSettings } from "../optimize/entry-search.js";
import { assessment, inComplements, type Limit } from "../optimize/goal.js";
import { createCaches } from "../optimize/metric-cache.js";
import { findOptimum } from "../optimize/optimum.js";
import { isRenewal, programmeAt } from "../optimize/programmes.js";
import { type Aim, targetsOf } from "./aims.js";

/** Targets along the curve, by the number of free parameters. A simulation's noise would blur more than the fewest. */
const TARGETS = [0, 30, 16, 10];
/** Among optional quotes, each target searches several programmes. */
const RENEWAL_TARGETS = 16;
const FEWEST_TARGETS = 6;
/** A report draws a small plot, for which these shares of the targets will do, and among quotes this factor in the risk. */
const SPARSE = { usual: 0.55, renewal: 0.375, reach: 40 };
/** Neighbours on one branch lie on the same edges, and move less than this in opposite directions, and less than that in any. */
const JUMP = { opposed: 0.03, any: 0.1 };

/** Under a heavy tail a long life costs nearly all the dividends. A curve without a natural end stops when this share is left. */
const LEAST_SHARE = 0.25;

function reached({ roughOutcome }: Optimum, { metric }: Aim): number {
  return roughOutcome?.metrics[metric].value ?? Number.NaN;
}

function jumps({ point: from }: Optimum, { point: to }: Optimum): boolean {
  if (from.length !== to.length || distance(from, to) > JUMP.any) return true;
  if (from.some((at, axis) => (at % 1 === 0) !== (to[axis] % 1 === 0))) return true;
  const moves = to.map((at, axis) => at - from[axis]);
  return Math.max(...moves) > JUMP.opposed && Math.min(...moves) < -JUMP.opposed;
}

/**
 * The best `y`, and then the best under each of a row of limits on `x`: the ε-constraint method (Haimes, Lasdon and Wismer
 * 1971), which also finds the parts of a frontier that are not convex. The searches share their measurements, so that the
 * scan is made once and each starts from the best point seen.
 */
export function traceFrontier(context: StudyContext, entry: Entry, x: Aim, y: Aim, sparse = false): Optimum[] {
  const { scenario } = context;
  const searched = [x, y].flatMap(({ metric, goal }) => [metric, ...inComplements(scenario, goal).score.metrics]);
  const caches = createCaches(context, [...new Set(searched)], "tracing the frontier of");
  // A new goal each time, since what is found for it depends on what the caches hold by then.
  const best = ({ goal }: Aim, limits: Limit[], rough = true): Optimum =>
    findOptimum(context, entry, { ...goal, limits }, { rough, caches });

  const top = isRenewal(entry)
    ? findOptimum(context, entry, y.goal, { from: best(y, []).parameters, stay: true, caches })
    : best(y, [], false);
  if (!top.axes.length && !isRenewal(entry)) return [top];
  // Among quotes, the search for the safest programme of all takes longer than the curve, which stops far short of it.
  const isOpen = sparse && isRenewal(entry) && x.logarithmic && reached(top, x) > 0 && reached(top, x) < Infinity;
  const end = isOpen ? top : best(x, []);
  const [start, last] = [reached(top, x), isOpen ? reached(top, x) * SPARSE.reach ** x.sign : reached(end, x)];
  const least = LEAST_SHARE * reached(top, y);
  const fades = x.logarithmic && y.sign > 0 && least > 0 && reached(end, y) < least;
  const useful = fades ? reached(best(x, [{ metric: y.metric, side: "min", limit: least }]), x) : last;
  const isSimulated = top.roughOutcome?.metrics[y.metric].method === "simulation";
  const usual = isRenewal(entry) ? RENEWAL_TARGETS : TARGETS[Math.max(top.axes.length, end.axes.length)];
  const share = sparse ? SPARSE[isRenewal(entry) ? "renewal" : "usual"] : 1;
  const count = Math.max(FEWEST_TARGETS, isSimulated ? 0 : Math.round(share * usual) || 0);
  const targets = targetsOf(scenario, x, [start, last, useful], count);
  if (!targets.length) return [top, best(y, [{ metric: x.metric, side: x.sign > 0 ? "min" : "max", limit: last }])];

  if (isRenewal(entry)) {
    const near = (limit: Limit, settings: SearchSettings): Optimum =>
      findOptimum(context, entry, { ...y.goal, limits: [limit] }, { ...settings, rough: true, caches });
    // Each limit adds to and drops from the programme before it. A programme that was found late is then followed back.
    const optima = [top];
    for (const limit of targets)
      optima.push(near(limit, { from: optima[optima.length - 1].parameters, rivals: [end.parameters] }));
    for (let index = targets.length - 1; index > 0; index--) {
      const [from, later] = optima.slice(index).map(({ parameters }) => parameters);
      if (programmeAt(entry, from) !== programmeAt(entry, later))
        optima[index] = near(targets[index - 1], { from, rivals: [later], stay: true });
    }
    return optima;
  }

  // From the hardest limit down, each optimum is a feasible start for the next.
  const optima = [
    top,
    ...targets
      .toReversed()
      .map((limit) => best(y, [limit]))
      .reverse(),
  ];
  // A jump shows a better branch, found late. It is followed back for as long as it stays better.
  targets.forEach((limit, index) => {
    const [before, found] = optima.slice(index, index + 2);
    if (!jumps(before, found)) return;
    const goal = { ...y.goal, limits: [limit] };
    const other = findOptimum(context, entry, goal, { rough: true, caches, from: before.parameters });
    const worth = ({ roughOutcome }: Optimum) => (roughOutcome ? assessment(goal, roughOutcome.metrics) : UNUSABLE);
    if (isBetter(worth(other), worth(found))) optima[index + 1] = other;
  });
  return optima;
}
