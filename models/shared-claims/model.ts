import type { Distribution } from "../../src/distributions/distribution.js";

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
