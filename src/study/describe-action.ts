import { fullRetention } from "../models/net-of-treaty.js";
import type { Entry } from "../scenario/scenario.js";
import { listOf, showNumber } from "./format.js";
import type { Inquiry } from "./inquiry.js";
import { planOf, retentionOf } from "./plan.js";
import type { Parameters } from "./results.js";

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

/** What to do, as a lower-case command. */
export function describeAction({ scenario, show }: Inquiry, entry: Entry, parameters: Parameters): string {
  const { values, model } = planOf(scenario.model, entry, parameters);
  const { strategy, reinsurance } = entry;
  const own =
    strategy.describe?.(values, show, model) ??
    [`follow ${strategy.name}`, showParameters(values)].filter(Boolean).join(" with ");
  const retention = retentionOf(entry, parameters);
  if (!reinsurance || retention === undefined) return own;
  const kept =
    reinsurance.treaty.type === "quota-share" ? show(retention, "share") : `up to ${show(retention, "money")}`;
  return listOf([
    retention >= fullRetention(reinsurance.treaty) ? "buy no reinsurance" : `retain ${kept} of each claim`,
    own,
  ]);
}
