import type { AnnualLoss, AnnualTreaty } from "./annual-loss.js";
import type { BrownianPair, TransferPolicy } from "./brownian-pair.js";
import type { DividendPolicy } from "./dividend-policy.js";
import type { Group, GroupPolicy } from "./group.js";
import type { OneFirm } from "./one-firm.js";
import type { SharedClaims, SharePolicy } from "./shared-claims.js";
import type { RetentionPolicy } from "./treaty.js";

export type Model = OneFirm | AnnualLoss | Group | BrownianPair | SharedClaims;
export type ModelType = Model["type"];
export type ModelOf<Type extends ModelType> = Extract<Model, { type: Type }>;

interface Policies {
  "compound-poisson": DividendPolicy | RetentionPolicy;
  brownian: DividendPolicy;
  "annual-loss": AnnualTreaty;
  "compound-poisson-group": GroupPolicy;
  "brownian-pair": TransferPolicy;
  "shared-claims": SharePolicy;
}

/** What a strategy for a model must state. */
export type PolicyOf<Type extends ModelType> = Policies[Type];
export type Policy = PolicyOf<ModelType>;
