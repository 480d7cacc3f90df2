import { checkShape, type PolicyShape } from "../../src/contracts/policy-shape.js";
import { isRecord } from "../../src/fields/plain-data.js";
import { InputError } from "../../src/input-error.js";
import type { AnnualTreaty } from "./model.js";

const TREATY: PolicyShape = {
  covers: [{ probability: "number", layers: [{ from: "number", to: "number", share: "number" }] }],
};

const PER_CLAIM: PolicyShape = {
  ...Object.fromEntries(
    ["retention", "limit", "reinstatements", "reinstatementPremium", "aggregateDeductible"].map((key) => [
      key,
      "number",
    ]),
  ),
  price: (price): PolicyShape =>
    isRecord(price) && "premium" in price ? { premium: "number" } : { loading: "number" },
};

function faultOf({ covers }: AnnualTreaty): string | undefined {
  const total = covers.reduce((sum, { probability }) => sum + (probability >= 0 ? probability : Number.NaN), 0);
  if (!(Math.abs(total - 1) < 1e-9)) return "give its covers probabilities that are at least 0 and sum to 1";
  for (const { layers } of covers) {
    let reached = 0;
    for (const { from, to, share } of layers.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
      if (!(share >= 0 && share <= 1)) return `cede a share from 0 to 1 of each layer, not ${share}`;
      if (!(from >= reached && to >= from)) {
        return `have layers that rise from 0 without overlap, unlike the one from ${from} to ${to}`;
      }
      reached = to;
    }
  }
  return undefined;
}

/** Refuses what a user's strategy states, unless it is a lottery over layers. */
export function checkTreaty(treaty: AnnualTreaty): void {
  const { perClaim, ...lottery } = treaty;
  checkShape(lottery, TREATY);
  if (perClaim) checkShape(perClaim, PER_CLAIM, "policy.perClaim");
  const fault = faultOf(treaty);
  if (fault) throw new InputError(`the strategy's treaty must ${fault}.`);
}
