import { checkShape } from "../../src/contracts/policy-shape.js";
import type { Distribution } from "../../src/distributions/distribution.js";
import { InputError } from "../../src/input-error.js";

export interface SharingFirm {
  surplus: number;
  loading: number;
}

/** An insurer and its reinsurer who split every claim (Burnecki, Teuerle and Wilkowska 2021). */
export interface SharedClaims {
  type: "shared-claims";
  claimRate: number;
  claims: Distribution;
  firms: [SharingFirm, SharingFirm];
}

/** The insurer's share of each claim. */
export interface SharePolicy {
  retained: number;
}

declare module "../../src/contracts/model.js" {
  interface Models {
    "shared-claims": { model: SharedClaims; policy: SharePolicy };
  }
}

/** Refuses what a user's strategy states, unless it is a share. */
export function checkShare(policy: SharePolicy): void {
  checkShape(policy, { retained: "number" });
  if (policy.retained < 0 || policy.retained > 1)
    throw new InputError(`the policy must retain a share from 0 to 1, not ${policy.retained}.`);
}
