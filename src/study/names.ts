import { METRICS, type Metric, metricsOf } from "../contracts/metric.js";
import type { Scenario } from "../scenario/scenario.js";
import { showNumber } from "./format.js";

const TREATY_NAMES: Record<string, string> = { retention: "retention", retained: "share retained" };

/** A parameter's dotted name for people: "levels.0" reads "level 1". */
export function parameterName(name: string): string {
  const [key, place] = name.split(".");
  if (place === undefined) return TREATY_NAMES[key] ?? key;
  return TREATY_NAMES[place] ?? `${key.replace(/s$/, "")} ${Number(place) + 1}`;
}

/** A model's metrics with the horizon and a group's sums spelt out, for a reader who has not seen the scenario. */
export function namedMetrics({ model, basis: { horizon } }: Scenario): Record<string, Metric> {
  const metrics = metricsOf(model);
  if (model.type === "compound-poisson-group") {
    for (const name of Object.keys(METRICS[model.type]))
      metrics[name] = { ...metrics[name], meaning: `${metrics[name].meaning}, summed over the firms` };
  }
  const ruin = metrics.ruinProbabilityByHorizon;
  if (!ruin || Number.isNaN(horizon)) return metrics;
  const span = horizon === 1 ? "a year" : `${showNumber(horizon)} years`;
  const named = { ...ruin, label: `Ruin within ${span}`, meaning: `chance of ruin within ${span}` };
  return { ...metrics, ruinProbabilityByHorizon: named };
}
