import { checkShape } from "../../src/contracts/policy-shape.js";
import { InputError } from "../../src/input-error.js";
import type { TransferPolicy } from "./model.js";

/** Refuses what a user's strategy states, unless it is two finite drifts. */
export function checkTransfers(policy: TransferPolicy): void {
  checkShape(policy, { driftWhenLower: "number", driftWhenHigher: "number" });
  if (!Object.values(policy).every(Number.isFinite)) throw new InputError("the policy's drifts must be finite.");
}
