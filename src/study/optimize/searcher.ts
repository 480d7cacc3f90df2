import type { Outcome } from "../../contracts/engine.js";
import type { Estimate } from "../../contracts/estimate.js";
import type { Benchmarks, Constraint } from "../../contracts/objective.js";
import { InputError } from "../../input-error.js";
import type { Entry, Scenario } from "../../scenario/scenario.js";
import { describeAction, describeRounded } from "../advice/describe-action.js";
import { edgeWarnings, samplingWarnings } from "../advice/edge-warnings.js";
import { forEntry, measureEntry, type StudyContext, studyContextOf } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import type { StudyOptions } from "../options.js";
import { planOf } from "../plan.js";
import type { Parameters, Result } from "../results.js";
import type { SearchSettings } from "./entry-search.js";
import { constraintStatuses, delivers, type Goal, type Limit, metricsNeeded, scoreOf } from "./goal.js";
import { missingMetric } from "./metric-cache.js";
import { findOptimum } from "./optimum.js";
import { roundedParameters } from "./printed-rule.js";

/** Searches and scores the entries of one scenario under one goal. */
export interface Searcher {
  context: StudyContext;
  goal: Goal;
  /** The best of an entry. A rough result holds only the metrics that the goal needs, without their errors. */
  search(entry: Entry, settings?: SearchSettings): Result;
  /** The metrics of given parameters. Its `action` is rounded without a check, so print that of `search`. */
  score(entry: Entry, parameters: Parameters, rough?: boolean, known?: Outcome): Result;
}

/** The goal of taking one metric as far as it goes, unconstrained. */
export function soleGoal({ catalog }: Scenario, metric: string, sense: Goal["sense"] = "maximize"): Goal {
  return { sense, score: catalog.weightedSum({ [metric]: 1 }), limits: [] };
}

export function searcherFor(context: StudyContext, goal: Goal, shown = context.scenario.metrics): Searcher {
  const needed = metricsNeeded(goal);

  function score(entry: Entry, parameters: Parameters, rough = false, known?: Outcome): Result {
    const names = rough ? needed : [...new Set([...shown, ...needed])];
    context.options.progress?.(`scoring ${entry.label}`);
    // The goal's metrics are asked for alone, as in the search, so that an optimum on a limit still meets it.
    const decisive =
      known && !missingMetric(needed, known) ? known : measureEntry(context, entry, parameters, needed, rough);
    const fault = missingMetric(needed, decisive);
    if (fault) throw fault;
    const others = measureEntry(
      context,
      entry,
      parameters,
      names.filter((name) => !needed.includes(name)),
      rough,
    );
    const outcome = {
      metrics: { ...decisive.metrics, ...others.metrics },
      warnings: [...(decisive.warnings ?? []), ...(others.warnings ?? [])],
      declined: others.declined,
      policy: decisive.policy,
    };
    const value = scoreOf(goal, outcome.metrics);
    if (Number.isNaN(value)) {
      throw new InputError(
        "the objective is not a number here, as when infinite metrics cancel. Drop one of them from it.",
      );
    }
    const missing = names.filter((name) => !outcome.metrics[name]);
    const constraints = constraintStatuses(goal, outcome.metrics);
    return {
      strategy: entry.strategy.name,
      label: entry.label,
      action: describeAction(context, entry, parameters, outcome.policy),
      parameters: planOf(context.scenario, entry, parameters).parameters,
      metrics: Object.fromEntries(
        names.filter((name) => !missing.includes(name)).map((name) => [name, outcome.metrics[name]]),
      ),
      score: value,
      feasible: constraints.every(({ met }) => met),
      constraints,
      warnings: [
        ...new Set(outcome.warnings),
        ...(missing.length ? [`No value for ${missing.join(", ")}: ${outcome.declined}.`] : []),
      ],
      ...(outcome.policy && { policy: outcome.policy }),
    };
  }

  function search(entry: Entry, settings: SearchSettings = {}): Result {
    const optimum = findOptimum(context, entry, goal, settings);
    const result = score(
      entry,
      optimum.parameters,
      settings.rough,
      settings.rough ? optimum.roughOutcome : optimum.outcome,
    );
    result.warnings.unshift(
      ...edgeWarnings(context, goal, optimum, result),
      ...samplingWarnings(goal, optimum, result),
    );
    // Where nothing was searched, a value on its limit is a coincidence.
    if (!optimum.axes.length) for (const constraint of result.constraints) constraint.binding = false;
    if (settings.rough) return result;
    const metrics = Object.fromEntries(needed.map((name) => [name, result.metrics[name]]));
    const claim = { metrics, delivers: (other: Result["metrics"]) => delivers(goal, metrics, other) };
    const rounded = roundedParameters(context, entry, result.parameters, claim);
    return { ...result, ...describeRounded(context, entry, rounded, result.policy) };
  }

  return {
    context,
    goal,
    search: (entry, settings) => forEntry(context, entry, () => search(entry, settings)),
    score: (entry, ...rest) => forEntry(context, entry, () => score(entry, ...rest)),
  };
}

/** The most of a metric that any entry reaches, unconstrained. */
function mostOf(context: StudyContext, metric: string, rough: boolean): Estimate {
  const goal = soleGoal(context.scenario, metric);
  const searcher = searcherFor(context, goal, []);
  const estimates = context.scenario.entries.map((entry) => {
    const { parameters, outcome } = forEntry(context, entry, () => findOptimum(context, entry, goal, { rough }));
    return outcome?.metrics[metric] ?? searcher.score(entry, parameters, rough).metrics[metric];
  });
  return estimates.reduce((most, next) => (next.value > most.value ? next : most));
}

function limitOf(context: StudyContext, { metric, kind, given }: Constraint, rough: boolean): Limit {
  const { scenario } = context;
  let most: Estimate | undefined;
  const benchmarks: Benchmarks = {
    best() {
      most ??= mostOf(context, metric, rough);
      return most.value;
    },
    alone() {
      const { alone } = descriptorOf(scenario);
      if (alone) return alone(scenario.model, metric, { ...context.request, rough });
      const path = ["objective", "subjectTo", metric];
      throw new InputError(
        `${scenario.locate(path)}: only a group has firms that can stand alone. Use min instead.`,
        path,
      );
    },
  };
  const limit = kind.limit(given, benchmarks);
  const error = most && !rough ? Math.abs((limit * most.error) / most.value) : 0;
  return { metric, side: kind.side, limit, ...(error > 0 && { error }) };
}

/** A searcher for the scenario's own objective. With `rough`, limits that depend on a search are found roughly. */
export function createSearcher(scenario: Scenario, options: StudyOptions = {}, rough = false): Searcher {
  const context = studyContextOf(scenario, options);
  const { sense, score, constraints } = scenario.objective;
  const limits = constraints.map((constraint) => limitOf(context, constraint, rough));
  return searcherFor(context, { sense, score, limits });
}
