import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { asOneFirm, type GroupFirm } from "../model.js";
import { payoffOf, sumOf } from "./payoff.js";

type OneFirmEngine = Engine<"compound-poisson" | "brownian">;

/** The answers kept for each firm. A search over a group tries each firm's barrier beside many of the others'. */
const KEPT = 256;
const known = new WeakMap<GroupFirm, Map<string, Outcome>>();

/** One firm under a barrier of its own. */
function measureAlone(engine: OneFirmEngine, firm: GroupFirm, level: number, request: Request): Outcome {
  const { metrics, basis, tolerance, rough } = request;
  if (!metrics.length) return { metrics: {} };
  const key = [engine.method, level, metrics, basis.discount, basis.costOfCapital, tolerance, rough].join();
  const answers = known.get(firm) ?? new Map<string, Outcome>();
  known.set(firm, answers);
  let answer = answers.get(key);
  if (!answer) {
    if (answers.size >= KEPT) answers.clear();
    const policy = { zones: level < Infinity ? [{ from: level, payDownTo: level }] : [] };
    answer = engine.evaluate(asOneFirm(firm), policy, request);
    answers.set(key, answer);
  }
  return answer;
}

/** Firms without an exchange, each by a one-firm engine. */
export function standAloneEngine(engine: OneFirmEngine): Engine<"compound-poisson-group"> {
  return {
    method: engine.method,
    cost: ({ firms }, metrics) => engine.cost(asOneFirm(firms[0]), metrics),
    evaluate({ firms }, { levels, exchange }, request) {
      // An exchange among firms without barriers never moves any money.
      if (exchange && levels.some(Number.isFinite)) return { metrics: {} };
      const payoffs = request.metrics.map((metric) => payoffOf(metric, firms.length));
      const outcomes = firms.map((firm, index) => {
        const quantities = payoffs.filter((payoff) => payoff.firms.includes(index)).map(({ quantity }) => quantity);
        return measureAlone(engine, firm, levels[index], { ...request, metrics: [...new Set(quantities)] });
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
