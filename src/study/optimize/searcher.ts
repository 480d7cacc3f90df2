import type { Benchmarks } from "../../contracts/objective.js";
import { InputError } from "../../input-error.js";
import type { Entry, Scenario } from "../../scenario/scenario.js";
import { describeAction } from "../advice/describe-action.js";
import { edgeWarnings, samplingWarnings } from "../advice/edge-warnings.js";
import { forEntry, measureEntry, type StudyContext, studyContextOf } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import type { StudyOptions } from "../options.js";
import type { Parameters, Result } from "../results.js";
import { constraintStatuses, type Goal, metricsNeeded, scoreOf } from "./goal.js";
import { findOptimum, missingMetric, type SearchSettings } from "./optimum.js";

/** Searches and scores the entries of one scenario under one goal. */
export interface Searcher {
  context: StudyContext;
  goal: Goal;
  /** The best of an entry. A rough result holds only the metrics that the goal needs, without their errors. */
  search(entry: Entry, settings?: SearchSettings): Result;
  score(entry: Entry, parameters: Parameters, rough?: boolean): Result;
}

/** The goal of taking one metric as far as it goes, unconstrained. */
export function soleGoal({ catalog }: Scenario, metric: string, sense: Goal["sense"] = "maximize"): Goal {
  return { sense, score: catalog.weightedSum({ [metric]: 1 }), limits: [] };
}

export function searcherFor(context: StudyContext, goal: Goal, shown = context.scenario.metrics): Searcher {
  const needed = metricsNeeded(goal);

  function score(entry: Entry, parameters: Parameters, rough = false): Result {
    const names = rough ? needed : [...new Set([...shown, ...needed])];
    context.options.progress?.(`scoring ${entry.label}`);
    // The goal's metrics are asked for alone, as in the search, so that an optimum on a limit still meets it.
    const decisive = measureEntry(context, entry, parameters, needed, rough);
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
      parameters,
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
    const result = score(entry, optimum.parameters, settings.rough);
    result.warnings.unshift(
      ...edgeWarnings(context, goal, optimum, result),
      ...samplingWarnings(goal, optimum, result),
    );
    // Where nothing was searched, a value on its limit is a coincidence.
    if (!optimum.axes.length) for (const constraint of result.constraints) constraint.binding = false;
    return result;
  }

  return {
    context,
    goal,
    search: (entry, settings) => forEntry(context, entry, () => search(entry, settings)),
    score: (entry, parameters, rough) => forEntry(context, entry, () => score(entry, parameters, rough)),
  };
}

function benchmarks(context: StudyContext, metric: string, rough: boolean): Benchmarks {
  const { scenario } = context;
  return {
    best() {
      const searcher = searcherFor(context, soleGoal(scenario, metric), []);
      return Math.max(...scenario.entries.map((entry) => searcher.search(entry, { rough }).score));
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
}

/** A searcher for the scenario's own objective. With `rough`, limits that depend on a search are found roughly. */
export function createSearcher(scenario: Scenario, options: StudyOptions = {}, rough = false): Searcher {
  const context = studyContextOf(scenario, options);
  const { sense, score, constraints } = scenario.objective;
  const limits = constraints.map(({ metric, kind, given }) => ({
    metric,
    side: kind.side,
    limit: kind.limit(given, benchmarks(context, metric, rough)),
  }));
  return searcherFor(context, { sense, score, limits });
}
