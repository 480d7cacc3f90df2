import { checkShape, MalformedPolicy } from "../../src/contracts/policy-shape.js";
import type { Distribution } from "../../src/distributions/distribution.js";
import { InputError } from "../../src/input-error.js";
import type { CompoundPoisson } from "../one-firm/model.js";

export interface GroupFirm {
  surplus: number;
  premium: number;
  claimRate: number;
  claims: Distribution;
}

/** Two to ten compound Poisson firms with independent claims (Albrecher and Lautscham 2015). */
export interface Group {
  type: "compound-poisson-group";
  firms: GroupFirm[];
}

/** A barrier for each firm. With `exchange`, income at a barrier goes to the partners until they are at theirs. */
export interface GroupPolicy {
  levels: number[];
  exchange: boolean;
}

export function asOneFirm(firm: GroupFirm): CompoundPoisson {
  return { ...firm, type: "compound-poisson", interest: 0 };
}

declare module "../../src/contracts/model.js" {
  interface Models {
    "compound-poisson-group": { model: Group; policy: GroupPolicy };
  }
}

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
