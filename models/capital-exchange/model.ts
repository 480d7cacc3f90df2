import type { Distribution } from "../../src/distributions/distribution.js";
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
