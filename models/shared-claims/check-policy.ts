import { checkShape } from "../../src/contracts/policy-shape.js";
import { InputError } from "../../src/input-error.js";
import type { SharePolicy } from "./model.js";

/** Refuses what a user's strategy states, unless it is a share. */
export function checkShare(policy: SharePolicy): void {
  checkShape(policy, { retained: "number" });
  if (policy.retained < 0 || policy.retained > 1)
    throw new InputError(`the policy must retain a share from 0 to 1, not ${policy.retained}.`);
}
