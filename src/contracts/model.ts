import type { AnnualLoss, AnnualTreaty } from "../../models/annual-loss/model.js";
import type { BrownianPair, TransferPolicy } from "../../models/brownian-pair/model.js";
import type { Group, GroupPolicy } from "../../models/capital-exchange/model.js";
import type { DividendPolicy } from "../../models/one-firm/dividend-policy.js";
import type { OneFirm } from "../../models/one-firm/model.js";
import type { RetentionPolicy } from "../../models/one-firm/treaty.js";
import type { SharedClaims, SharePolicy } from "../../models/shared-claims/model.js";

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
