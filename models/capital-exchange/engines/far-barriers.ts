import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import type { Group, GroupPolicy } from "../model.js";

/** Discounting shrinks whatever follows this many times 1/δ years to a share of 4e-11. */
const DISCOUNTED_OUT = 24;

/** The discounted metrics when a firm has no barrier, from one that no path reaches in time to count. */
export function withoutBarriers(
  engine: Engine<"compound-poisson-group">,
  group: Group,
  { levels, exchange }: GroupPolicy,
  request: Request,
): Outcome {
  const declined = "lifetimes need finite barriers here";
  const metrics = request.metrics.filter((metric) => !metric.startsWith("lifetime"));
  if (!metrics.length || request.rough) return { metrics: {}, declined };
  const years = DISCOUNTED_OUT / request.basis.discount;
  const far = group.firms.reduce((sum, { surplus, premium }) => sum + surplus + premium * years, 0);
  const policy = { levels: levels.map((level) => (level < Infinity ? level : far)), exchange };
  const outcome = engine.evaluate(group, policy, { ...request, metrics });
  return { ...outcome, declined: outcome.declined ?? (metrics.length < request.metrics.length ? declined : undefined) };
}
