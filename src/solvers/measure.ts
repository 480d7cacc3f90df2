import { type Effort, type Engine, type Outcome, type Request, requestFor } from "../contracts/engine.js";
import type { Estimate, Method } from "../contracts/estimate.js";
import type { ModelOf, ModelType, PolicyOf } from "../contracts/model.js";

export const METHODS: Method[] = ["exact", "numeric", "simulation"];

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
  let effort: Effort | undefined;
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
    const own = engine.effort(model);
    if (missing.some((name) => metrics[name]) && own.full > (effort?.full ?? 0)) effort = own;
    missing = missing.filter((name) => !metrics[name]);
    warnings.push(...(outcome.warnings ?? []));
    if (outcome.declined) reasons.add(outcome.declined);
    curve ??= outcome.policy;
  }
  const declined = missing.length ? [...reasons].join("; ") || `no ${methods.join(" or ")} engine gives it` : undefined;
  if (effort) request.spend?.(request.rough ? effort.rough : effort.full);
  return { metrics, warnings, declined, policy: curve, effort };
}
