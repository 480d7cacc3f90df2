import type { Metric } from "../contracts/metric.js";
import { metricsOf } from "../scenario/model-reader.js";
import type { Scenario } from "../scenario/scenario.js";
import { showNumber } from "./format.js";

const TREATY_NAMES: Record<string, string> = { retention: "retention", retained: "share retained" };

/** A parameter's dotted name for people: "levels.0" reads "level 1". */
export function parameterName(name: string): string {
  const keys = name.split(".");
  const place = keys.find((key) => /^\d+$/.test(key));
  const key = keys.findLast((other) => other !== place) ?? name;
  if (place === undefined) return TREATY_NAMES[key] ?? key;
  return `${TREATY_NAMES[key] ?? key.replace(/s$/, "")} ${Number(place) + 1}`;
}

/** The name of a metric or an input for a board. */
export function plainName({ label, plain = label }: Pick<Metric, "label" | "plain">): string {
  return plain;
}

/** A model's metrics with the horizon spelt out, for a reader who has not seen the scenario. */
export function namedMetrics(scenario: Scenario): Record<string, Metric> {
  const metrics = metricsOf(scenario);
  const { horizon } = scenario.basis;
  const { ruinProbabilityByHorizon: ruin, worstYearRuinProbability: worst } = metrics;
  if (!ruin || Number.isNaN(horizon)) return metrics;
  const span = horizon === 1 ? "a year" : `${showNumber(horizon)} years`;
  return {
    ...metrics,
    ruinProbabilityByHorizon: { ...ruin, label: `Ruin within ${span}`, meaning: `chance of ruin within ${span}` },
    ...(worst && { worstYearRuinProbability: { ...worst, label: `Yearly ruin up to year ${showNumber(horizon)}` } }),
  };
}
