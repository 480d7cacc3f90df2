import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { asOneFirm, type GroupFirm } from "../model.js";
import { payoffOf, sumOf } from "./payoff.js";

type OneFirmEngine = Engine<"compound-poisson" | "brownian">;

interface Answer {
  outcome: Outcome;
  work: number;
}

/** The answers kept for each firm. A search over a group tries each firm's barrier beside many of the others'. */
const KEPT = 256;
const known = new WeakMap<GroupFirm, Map<string, Answer>>();

/** One firm under a barrier of its own. The work is reported each time, so that no study depends on what was kept. */
function measureAlone(engine: OneFirmEngine, firm: GroupFirm, level: number, request: Request): Outcome {
  const { metrics, basis, tolerance, rough } = request;
  if (!metrics.length) return { metrics: {} };
  const key = [engine.method, level, metrics, basis.discount, basis.costOfCapital, tolerance, rough].join();
  const answers = known.get(firm) ?? new Map<string, Answer>();
  known.set(firm, answers);
  let answer = answers.get(key);
  if (!answer) {
    if (answers.size >= KEPT) answers.clear();
    const policy = { zones: level < Infinity ? [{ from: level, payDownTo: level }] : [] };
    let work = 0;
    const spend = (more: number): void => {
      work += more;
    };
    const outcome = engine.evaluate(asOneFirm(firm), policy, { ...request, spend });
    answer = { outcome, work };
    answers.set(key, answer);
  }
  request.spend?.(answer.work);
  return answer.outcome;
}

/** Firms without an exchange, each by a one-firm engine. */
export function standAloneEngine(engine: OneFirmEngine): Engine<"compound-poisson-group"> {
  return {
    method: engine.method,
    effort({ firms }) {
      const { rough, full, roughError } = engine.effort(asOneFirm(firms[0]));
      return { rough: firms.length * rough, full: firms.length * full, roughError };
    },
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
