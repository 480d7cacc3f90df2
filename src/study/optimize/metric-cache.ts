import type { Outcome } from "../../contracts/engine.js";
import { InputError } from "../../input-error.js";
import { identity } from "../../numerics/memoize.js";
import type { Entry } from "../../scenario/scenario.js";
import { PointMap } from "../../search/point-map.js";
import { measureEntry, type StudyContext } from "../context.js";
import type { Parameters } from "../results.js";
import type { Space } from "./space.js";

export class MissingMetric extends InputError {
  constructor(
    name: string,
    readonly reason?: string,
  ) {
    super(`${name} cannot be computed: ${reason}. Use another --method, or an objective without it.`);
  }
}

export function missingMetric(names: string[], { metrics, declined }: Outcome): InputError | undefined {
  const name = names.find((needed) => !metrics[needed]);
  return name ? new MissingMetric(name, declined) : undefined;
}

/** The metrics of a choice of parameters, or the reason why it has none. `parameters` may throw that reason. */
export function tryMeasure(
  context: StudyContext,
  entry: Entry,
  parameters: () => Parameters,
  metrics: string[],
  rough: boolean,
): Outcome | InputError {
  try {
    const outcome = measureEntry(context, entry, parameters(), metrics, rough);
    return missingMetric(metrics, outcome) ?? outcome;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** What tells an entry from others within a scenario, whatever its label. */
export function entryKey({ strategy, given, shares, terms, attachments }: Entry): string {
  return JSON.stringify([strategy.name, given, shares, terms, attachments.map(identity)], (_, value) =>
    typeof value === "number" ? `${value}` : value,
  );
}

/** The metrics over one space. No point is measured twice. */
export interface MetricCache {
  rough(point: number[]): Outcome | InputError;
  /** Only the metrics that are named. */
  full(point: number[], metrics: string[]): Outcome | InputError;
  /** The points that have a rough answer so far. */
  points(): number[][];
}

/** The cache of each space, for some metrics, which searches under different goals may share. */
export type MetricCaches = (entry: Entry, space: Space) => MetricCache;

export function createCaches(context: StudyContext, metrics: string[], task = "searching"): MetricCaches {
  const caches = new Map<string, MetricCache>();

  function cacheOf(entry: Entry, space: Space): MetricCache {
    const [roughly, inFull] = [new PointMap<Outcome | InputError>(), new Map<string, PointMap<Outcome | InputError>>()];
    const points: number[][] = [];
    const doing = `${task} ${entry.label}`;
    function measured(point: number[], names: string[], rough: boolean): Outcome | InputError {
      context.options.progress?.(doing);
      const outcome = tryMeasure(context, entry, () => space.decode(point).parameters, names, rough);
      if (rough && !(outcome instanceof InputError)) points.push(point);
      return outcome;
    }
    const measuredRoughly = (point: number[]) => measured(point, metrics, true);
    return {
      rough: (point) => roughly.at(point, measuredRoughly),
      full(point, names) {
        const known = inFull.get(names.join()) ?? new PointMap();
        inFull.set(names.join(), known);
        return known.at(point, () => measured(point, names, false));
      },
      points: () => points,
    };
  }

  return (entry, space) => {
    const key = entryKey(entry) + space.axes.map(({ name }) => name);
    const cache = caches.get(key) ?? cacheOf(entry, space);
    caches.set(key, cache);
    return cache;
  };
}
