import { checkShape, MalformedPolicy } from "../../src/contracts/policy-shape.js";
import { InputError } from "../../src/input-error.js";
import type { Group, GroupPolicy } from "./model.js";

/** Refuses what a user's strategy states, unless it is a barrier for each firm. */
export function checkGroupPolicy(policy: GroupPolicy, { firms }: Group): void {
  checkShape(policy, { levels: ["number"], exchange: "boolean" });
  const { levels } = policy;
  if (levels.length !== firms.length)
    throw new MalformedPolicy(
      `policy.levels must have one level for each of ${firms.length} firms, but has ${levels.length}.`,
    );
  if (levels.some((level) => level < 0))
    throw new InputError(`the policy's levels must be 0 or more, but one is ${Math.min(...levels)}.`);
}
