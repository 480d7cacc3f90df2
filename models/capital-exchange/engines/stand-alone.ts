import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import { CLOSED_FORM_EFFORT } from "../../../src/contracts/engine.js";
import type { Estimate, Method } from "../../../src/contracts/estimate.js";
import { oneFirmEngines } from "../../one-firm/solvers/index.js";
import { asOneFirm, type GroupFirm } from "../model.js";
import { payoffOf, sumOf } from "./payoff.js";

/** One firm under a barrier of its own, by the first one-firm engine of a method that gives each metric. */
function measureAlone(firm: GroupFirm, level: number, request: Request, methods: Method[]): Outcome {
  const policy = { zones: level < Infinity ? [{ from: level, payDownTo: level }] : [] };
  let outcome: Outcome = { metrics: {} };
  for (const engine of oneFirmEngines.filter(({ method }) => methods.includes(method))) {
    const metrics = request.metrics.filter((metric) => !outcome.metrics[metric]);
    if (!metrics.length) break;
    const next = engine.evaluate(asOneFirm(firm), policy, { ...request, metrics });
    const warnings = [...(outcome.warnings ?? []), ...(next.warnings ?? [])];
    outcome = { metrics: { ...next.metrics, ...outcome.metrics }, warnings, declined: next.declined };
  }
  return outcome;
}

/** Firms without an exchange, each by the one-firm engines of a method. */
export function standAloneEngine(method: "exact" | "numeric"): Engine<"compound-poisson-group"> {
  return {
    method,
    effort: () => (method === "exact" ? CLOSED_FORM_EFFORT : { rough: 5000, full: 50_000, roughError: 0.05 }),
    evaluate({ firms }, { levels, exchange }, request) {
      // An exchange among firms without barriers never moves any money.
      if (exchange && levels.some(Number.isFinite)) return { metrics: {} };
      const payoffs = request.metrics.map((metric) => payoffOf(metric, firms.length));
      const outcomes = firms.map((firm, index) => {
        const quantities = payoffs.filter((payoff) => payoff.firms.includes(index)).map(({ quantity }) => quantity);
        return measureAlone(firm, levels[index], { ...request, metrics: [...new Set(quantities)] }, [method]);
      });
      const metrics: Record<string, Estimate> = {};
      for (const { metric, quantity, firms: counted } of payoffs) {
        const parts = counted.map((firm) => outcomes[firm].metrics[quantity]);
        if (parts.every(Boolean)) metrics[metric] = sumOf(parts);
      }
      return {
        metrics,
        warnings: outcomes.flatMap(({ warnings = [] }, firm) => warnings.map((text) => `Firm ${firm + 1}: ${text}`)),
        declined: outcomes.find(({ declined }) => declined)?.declined,
      };
    },
  };
}
