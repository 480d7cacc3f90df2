import { type Cost, type Engine, type Outcome, type Request, requestFor } from "../contracts/engine.js";
import type { Estimate, Method } from "../contracts/estimate.js";
import type { ModelOf, ModelType, PolicyOf } from "../contracts/model.js";

export const METHODS: Method[] = ["exact", "numeric", "simulation"];

function higher(first: Cost, second?: Cost): Cost {
  if (!second) return first;
  return {
    rough: first.rough === "cheap" || second.rough === "expensive" ? second.rough : first.rough,
    full: first.full === "cheap" ? second.full : first.full,
    roughError: Math.max(first.roughError, second.roughError),
    drawsYears: first.drawsYears || second.drawsYears,
  };
}

/** Asks the engines of each method in turn for the metrics that are still missing. */
export function measure<Type extends ModelType>(
  available: Engine<Type>[],
  model: ModelOf<Type>,
  policy: PolicyOf<Type>,
  request: Request,
  methods: Method[] = METHODS,
): Outcome {
  const engines: Engine<Type>[] = [];
  for (const method of methods) for (const engine of available) if (engine.method === method) engines.push(engine);
  const metrics: Record<string, Estimate> = {};
  const warnings: string[] = [];
  const reasons = new Set<string>();
  let curve: Outcome["policy"];
  let cost: Cost | undefined;
  let missing = request.metrics;
  for (const engine of engines) {
    if (!missing.length) break;
    const outcome = engine.evaluate(model, policy, requestFor(request, missing));
    for (const name of missing) {
      const estimate = outcome.metrics[name];
      if (estimate && Number.isNaN(estimate.value + estimate.error))
        reasons.add(`the ${engine.method} engine broke down`);
      else if (estimate) metrics[name] = estimate;
    }
    const given = missing.filter((name) => metrics[name]);
    if (given.length) cost = higher(engine.cost(model, given), cost);
    missing = missing.filter((name) => !metrics[name]);
    warnings.push(...(outcome.warnings ?? []));
    if (outcome.declined) reasons.add(outcome.declined);
    curve ??= outcome.policy;
  }
  const declined = missing.length ? [...reasons].join("; ") || `no ${methods.join(" or ")} engine gives it` : undefined;
  return { metrics, warnings, declined, policy: curve, cost };
}
