import type { Request } from "../../contracts/engine.js";
import type { Estimate, Method } from "../../contracts/estimate.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Agenda, Task } from "../agenda.js";
import type { StudyContext } from "../context.js";
import { descriptorOf, measureIn } from "../descriptor.js";
import { type Plan, planOf } from "../plan.js";
import type { Comparison, Result, Verification } from "../results.js";
import { measureSized, type Sizing } from "../sized-simulation.js";

/** The most independent check comes first. */
const CHECKS: Record<Method, Method[]> = {
  exact: ["simulation", "numeric"],
  numeric: ["simulation", "exact"],
  simulation: ["exact", "numeric"],
};

/** Chance alone gives a larger gap about once in 16,000 checks. */
const MOST_GAP = 4;

/**
 * A report's cross-check is there to catch a wrong equation or a broken mesh, which moves a value by percents. A standard
 * error of 0.5% shows a fault of 2%. Where paths are long, the work allowed runs out first, and the stated error says so.
 */
const AIM = 0.005;
/** Of a simulation's usual steps. The recommendation's score gets the most, since the decision rests on it. */
const SHARE = { decisive: 1 / 2, other: 1 / 18 };

function reportSizing({ objective }: Scenario, isRecommended: boolean): Sizing {
  const isDecisive = (name: string) => isRecommended && objective.score.metrics.includes(name);
  return {
    aim: ({ value }) => AIM * Math.abs(value) || Number.MIN_VALUE,
    share: (names) => SHARE[names.some(isDecisive) ? "decisive" : "other"],
  };
}

function compared(first: Estimate, second: Estimate): Verification {
  const rounding = Number.isFinite(first.value) ? 1e-12 * Math.abs(first.value) : 0;
  const gap =
    first.value === second.value ? 0 : (second.value - first.value) / Math.hypot(first.error, second.error, rounding);
  return { ...second, gap, agrees: Math.abs(gap) <= MOST_GAP };
}

/**
 * Adds to a result each metric as another engine finds it, and a warning where the two disagree. Without a `sizing`,
 * simulations take their usual number of paths.
 */
function verified(
  { scenario, request, options }: StudyContext,
  { model, policy }: Plan,
  result: Result,
  sizing?: Sizing,
): Result {
  const verification: Record<string, Verification> = {};
  options.progress?.(`verifying ${result.label}`);
  for (const [method, checks] of Object.entries(CHECKS)) {
    const metrics = Object.keys(result.metrics).filter((name) => result.metrics[name].method === method);
    const measure = (names: string[], changes: Partial<Request>) =>
      measureIn(scenario.catalog, model, policy, { ...request, metrics: names, ...changes }, checks);
    const isSized = sizing && checks[0] === "simulation" && !descriptorOf(scenario).analysis.sharesPaths;
    const outcome = isSized ? measureSized(measure, metrics, sizing, request) : measure(metrics, {});
    for (const name of metrics) {
      const second = outcome.metrics[name];
      verification[name] = second ? compared(result.metrics[name], second) : { reason: outcome.declined ?? "" };
    }
  }
  const warnings = Object.entries(verification).flatMap(([name, check]) =>
    "gap" in check && !check.agrees
      ? [
          `The ${check.method} engine does not confirm ${name}: it finds ${check.value.toPrecision(6)}, which is ${Math.abs(check.gap).toPrecision(2)} standard errors away.`,
        ]
      : [],
  );
  return { ...result, warnings: [...result.warnings, ...warnings], verification };
}

export const crossCheck: Task<{ entry: number; result: Result; isBest: boolean; inReport: boolean }, Result> = {
  name: "cross-check",
  run(context, { entry, result, isBest, inReport }) {
    const { scenario } = context;
    const sizing = inReport ? reportSizing(scenario, isBest) : undefined;
    return verified(context, planOf(scenario, scenario.entries[entry], result.parameters), result, sizing);
  },
};

/**
 * Notes the cross-checks on the agenda, if they are asked for, and returns the way to the results with them. In a report,
 * they are sized to what they must detect.
 */
export function planCrossChecks(agenda: Agenda, { results, best }: Comparison, inReport = false): () => Result[] {
  if (!agenda.context.options.verify) return () => results;
  const checks = results.map((result, entry) =>
    agenda.add(crossCheck, { entry, result, isBest: entry === best, inReport }),
  );
  return () => checks.map((check) => check());
}
