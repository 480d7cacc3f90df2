import { ENGINES } from "../../models/index.js";
import type { Engine, Outcome, Request } from "../contracts/engine.js";
import type { Estimate, Method } from "../contracts/estimate.js";
import type { Model, Policy } from "../contracts/model.js";

export const METHODS: Method[] = ["exact", "numeric", "simulation"];

/** Asks the engines of each method in turn for the metrics that are still missing. */
export function measure(model: Model, policy: Policy, request: Request, methods: Method[] = METHODS): Outcome {
  const engines = methods.flatMap((method) =>
    (ENGINES[model.type] as Engine[]).filter((engine) => engine.method === method),
  );
  const metrics: Record<string, Estimate> = {};
  const warnings: string[] = [];
  const reasons = new Set<string>();
  let curve: Outcome["policy"];
  let missing = request.metrics;
  for (const engine of engines) {
    if (!missing.length) break;
    const outcome = engine.evaluate(model, policy, { ...request, metrics: missing });
    for (const name of missing) {
      const estimate = outcome.metrics[name];
      if (estimate && Number.isNaN(estimate.value + estimate.error))
        reasons.add(`the ${engine.method} engine broke down`);
      else if (estimate) metrics[name] = estimate;
    }
    missing = missing.filter((name) => !metrics[name]);
    warnings.push(...(outcome.warnings ?? []));
    if (outcome.declined) reasons.add(outcome.declined);
    curve ??= outcome.policy;
  }
  const declined = missing.length ? [...reasons].join("; ") || `no ${methods.join(" or ")} engine gives it` : undefined;
  return { metrics, warnings, declined, policy: curve };
}
