import type { RetentionPoint } from "../../contracts/engine.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import { listOf, showNumber } from "../format.js";
import { planOf, valuesOf } from "../plan.js";
import type { Parameters } from "../results.js";

/** Parameters as "q 0.75, beta 0". */
export function showParameters(parameters: Parameters): string {
  return Object.entries(parameters)
    .map(([name, value]) => {
      if (typeof value === "string") return `${name} ${value}`;
      if (typeof value === "number") return `${name} ${showNumber(value, 4, !Number.isInteger(value * 1000))}`;
      return Array.isArray(value)
        ? `${name} [${value.map((item) => showNumber(item)).join("; ")}]`
        : showParameters(value);
    })
    .join(", ");
}

/** What to do, as a lower-case command. `curve` is a policy that an engine has solved for. */
export function describeAction(
  { scenario, show }: StudyContext,
  entry: Entry,
  parameters: Parameters,
  curve?: RetentionPoint[],
): string {
  const { values, model, policy } = planOf(scenario, entry, parameters);
  const solved = curve && descriptorOf(scenario).describeCurve?.(curve, policy, model, show);
  if (solved) return solved;
  const { strategy, attachments } = entry;
  const own =
    strategy.describe?.(values, show, model) ??
    [`follow ${strategy.name}`, showParameters(values)].filter(Boolean).join(" with ");
  return listOf([
    ...attachments.map((attachment) => attachment.describe(valuesOf(attachment, parameters), show, model)),
    own,
  ]);
}
