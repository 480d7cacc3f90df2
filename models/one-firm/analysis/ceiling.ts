import { amount, soleMetric } from "../../../src/study/advice/recommendation.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import { showNumber } from "../../../src/study/format.js";
import type { Finding } from "../../../src/study/results.js";
import { bandPolicy, optimalBands } from "../solvers/optimal-bands.js";

/** A gain smaller than this share is not worth a second band. */
const NOTABLE = 1e-4;

/** Whether the search for the best band strategy, which no dividend rule beats (Gerber 1969), has been run in full. */
function bandResult({ scenario, results }: AnalysisContext<"compound-poisson">): number {
  const { sense, constraints } = scenario.objective;
  if (soleMetric(scenario) !== "dividends" || sense !== "maximize" || constraints.length) return -1;
  return scenario.entries.findIndex(
    ({ strategy, given, attachments }, index) =>
      strategy.name === "band" &&
      !Object.keys(given).length &&
      !attachments.length &&
      Number.isFinite(results[index].score),
  );
}

/** The most that any dividend rule can pay, and whether a single barrier reaches it. */
export function ceilingFindings(context: AnalysisContext<"compound-poisson">): Finding[] {
  const { scenario, results } = context;
  const index = bandResult(context);
  if (index < 0) return missedBands(context);
  const { parameters, metrics } = results[index];
  const bands = ((parameters.levels as number[]).length + 1) / 2;
  const verdict =
    bands === 1 ? "A single barrier reaches it." : `It takes ${bands} bands: a single barrier is not optimal.`;
  const cover = scenario.entries.some(({ attachments }) => attachments.length) ? " without reinsurance" : "";
  const text = `No dividend rule pays more than ${amount(scenario, metrics.dividends, "money")}${cover}. ${verdict}`;
  return [{ topic: "ceiling", text, values: { dividends: metrics.dividends.value, bands } }];
}

/** Points to the band strategy when it would beat a barrier that was searched for dividends alone. */
function missedBands({ scenario, model, results, best, measure }: AnalysisContext<"compound-poisson">): Finding[] {
  if (best === null || soleMetric(scenario) !== "dividends" || scenario.objective.constraints.length) return [];
  const { strategy, given, attachments } = scenario.entries[best];
  // For exponential claims a barrier is always optimal.
  if (strategy.name !== "barrier" || given.level !== undefined || attachments.length) return [];
  if (model.claims.spec.kind === "exponential" || scenario.objective.sense !== "maximize") return [];
  const levels = optimalBands(model, scenario.basis);
  if (levels.length === 1) return [];
  const { dividends } = measure(model, bandPolicy(levels), ["dividends"], {}).metrics;
  const { value, error } = results[best].metrics.dividends;
  if (!dividends || !(dividends.value - value > NOTABLE * value + 4 * (error + dividends.error))) return [];
  const gain = dividends.value / value - 1;
  const text = `A single barrier is not optimal here: bands pay about ${showNumber(100 * gain, 2)}% more. Add the strategy band to find them.`;
  return [{ topic: "ceiling", text, values: { gain } }];
}
