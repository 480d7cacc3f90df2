import type { Score } from "../contracts/objective.js";
import { described } from "../contracts/policy-shape.js";
import { listed, quoted, rounded } from "../wording.js";
import { blaming, catching, PluginError, watching } from "./plugin-error.js";

type Metrics = Record<string, number>;

/** A probability of 1 comes from a solver with about this error. */
const NEARLY_CERTAIN = 1e-3;

/**
 * The metrics with an ordinary number for each that is 0, 1 or infinite. At those, as under a rule that never pays, a
 * sound formula may come to 0 / 0 or 0 × ∞.
 */
function offTheLimits(metrics: Metrics): Metrics {
  const atLimit = (value: number) => value === 0 || !Number.isFinite(value) || Math.abs(value - 1) < NEARLY_CERTAIN;
  const entries = Object.entries(metrics);
  return Object.fromEntries(entries.map(([name, value], index) => [name, atLimit(value) ? 1 / (index + 2) : value]));
}

function causeOf({ score }: Score, metrics: Metrics): string {
  const [value, read] = watching(metrics, score);
  const absent = read.find((name) => !(name in metrics));
  if (absent !== undefined)
    return `it reads ${quoted(absent)}, but its metrics are ${listed(Object.keys(metrics), "and")}. Mend the name, or add it to them.`;
  const at = Object.entries(metrics).map(([name, metric]) => `${name} ${rounded(metric)}`);
  return `it returned ${described(value)} for ${listed(at, "and")}. Return a number, which may be infinite.`;
}

/** A user's objective that stops the study when its score is no number. */
export function guardedScore(plugin: Score, file?: string): Score {
  const blame = blaming(plugin.name, file);
  const own = catching(plugin, blame);
  return {
    ...own,
    score(metrics) {
      const value = own.score(metrics);
      if (typeof value === "number" && !(Number.isNaN(value) && Number.isNaN(own.score(offTheLimits(metrics)))))
        return value;
      throw new PluginError(blame("score", causeOf(own, metrics)));
    },
  };
}
