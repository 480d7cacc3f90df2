import type { Range } from "../../src/contracts/attachment.js";
import type { PremiumPrinciple } from "../../src/reinsurance/treaty.js";

/** Cover of each claim Y. The insurer keeps retention × Y under a quota share, and min(Y, retention) otherwise. */
export interface PerClaimTreaty {
  type: "quota-share" | "excess-of-loss";
  loading: number;
  principle: PremiumPrinciple;
  /** The most that an excess of loss pays on one claim; unlimited by default. */
  limit?: number;
  /** A quoted price for a year, which stands in for the loading. */
  premium?: number;
}

/** No dividends, and at each surplus the retention that serves the objective best. */
export interface RetentionPolicy {
  treaty: PerClaimTreaty;
}

declare module "../../src/scenario/scenario.js" {
  interface Entry {
    /** In the compound Poisson model. `given` is the quota share's `retained` or the excess of loss's `retention`. */
    reinsurance?: { treaty: PerClaimTreaty; given?: number | Range };
  }
}
