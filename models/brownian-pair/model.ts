import { checkShape } from "../../src/contracts/policy-shape.js";
import { InputError } from "../../src/input-error.js";

export interface PairFirm {
  surplus: number;
  drift: number;
  volatility: number;
}

/** Two firms whose surpluses are correlated Brownian motions (Grandits and Klein 2021). */
export interface BrownianPair {
  type: "brownian-pair";
  firms: [PairFirm, PairFirm];
  correlation: number;
}

/**
 * The first firm's drift while it has the lower surplus / volatility, and while it has the higher. The second firm
 * gets the rest of their joint drift.
 */
export interface TransferPolicy {
  driftWhenLower: number;
  driftWhenHigher: number;
}

export function noTransfers({ firms: [{ drift }] }: BrownianPair): TransferPolicy {
  return { driftWhenLower: drift, driftWhenHigher: drift };
}

declare module "../../src/contracts/model.js" {
  interface Models {
    "brownian-pair": { model: BrownianPair; policy: TransferPolicy };
  }
}

/** Refuses what a user's strategy states, unless it is two finite drifts. */
export function checkTransfers(policy: TransferPolicy): void {
  checkShape(policy, { driftWhenLower: "number", driftWhenHigher: "number" });
  if (!Object.values(policy).every(Number.isFinite)) throw new InputError("the policy's drifts must be finite.");
}
