import type { Distribution } from "../../src/distributions/distribution.js";
import type { DividendPolicy } from "./dividend-policy.js";
import type { RetentionPolicy } from "./treaty.js";

/** The Cramér–Lundberg model: premiums and interest flow in, and claims arrive as a Poisson process. */
export interface CompoundPoisson {
  type: "compound-poisson";
  surplus: number;
  premium: number;
  claimRate: number;
  claims: Distribution;
  interest: number;
}

/** A surplus that diffuses, and is ruined on touching 0. */
export interface Brownian {
  type: "brownian";
  surplus: number;
  drift: number;
  volatility: number;
  interest: number;
}

export type OneFirm = CompoundPoisson | Brownian;

/** What flows in each year at zero surplus, before dividends. */
export function income(model: OneFirm): number {
  return model.type === "brownian" ? model.drift : model.premium;
}

/** The expected yearly profit at zero surplus, before dividends. */
export function netDrift(model: OneFirm): number {
  return model.type === "brownian" ? model.drift : model.premium - model.claimRate * model.claims.mean;
}

declare module "../../src/contracts/model.js" {
  interface Models {
    "compound-poisson": { model: CompoundPoisson; policy: DividendPolicy | RetentionPolicy };
    brownian: { model: Brownian; policy: DividendPolicy };
  }
}
