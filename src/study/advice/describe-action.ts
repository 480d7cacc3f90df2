import { fullRetention } from "../../../models/one-firm/net-of-treaty.js";
import type { PerClaimTreaty, RetentionPoint } from "../../../models/one-firm/treaty.js";
import type { Show } from "../../contracts/strategy.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { listOf, showNumber } from "../format.js";
import { planOf, retentionOf } from "../plan.js";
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

export function describeRetention(treaty: PerClaimTreaty, retention: number, show: Show): string {
  if (retention >= fullRetention(treaty)) return "buy no reinsurance";
  return `retain ${treaty.type === "quota-share" ? show(retention, "share") : `up to ${show(retention, "money")}`} of each claim`;
}

function describeCurve(treaty: PerClaimTreaty, curve: RetentionPoint[], surplus: number, show: Show): string {
  const { retention } = curve.find((point) => point.surplus >= surplus) ?? curve[0];
  const now = describeRetention(treaty, Number(retention.toPrecision(3)), show);
  return curve.every((point) => point.retention === retention)
    ? now
    : `${now} for now, and follow the policy curve as the surplus moves`;
}

/** What to do, as a lower-case command. `curve` is the policy of a dynamic treaty. */
export function describeAction(
  { scenario, show }: StudyContext,
  entry: Entry,
  parameters: Parameters,
  curve?: RetentionPoint[],
): string {
  const { values, model, policy } = planOf(scenario.model, entry, parameters);
  if (curve && "treaty" in policy && "surplus" in model)
    return describeCurve(policy.treaty, curve, model.surplus, show);
  const { strategy, reinsurance } = entry;
  const own =
    strategy.describe?.(values, show, model) ??
    [`follow ${strategy.name}`, showParameters(values)].filter(Boolean).join(" with ");
  const retention = retentionOf(entry, parameters);
  if (!reinsurance || retention === undefined) return own;
  return listOf([describeRetention(reinsurance.treaty, retention, show), own]);
}
