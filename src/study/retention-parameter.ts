import { cededPremium, fullRetention } from "../models/net-of-treaty.js";
import type { CompoundPoisson } from "../models/one-firm.js";
import type { Parameter } from "../models/strategy.js";
import type { PerClaimTreaty } from "../models/treaty.js";
import { findRoot } from "../numerics/roots.js";

/** The range of a per-claim retention: from where the treaty takes the whole premium, up to no cover. */
export function retentionParameter(model: CompoundPoisson, treaty: PerClaimTreaty): Parameter {
  const { claims, premium } = model;
  const max = fullRetention(treaty);
  const far = treaty.type === "quota-share" ? 1 : Math.min(claims.max, claims.tailQuantile(1e-7));
  // The margin keeps the net premium from rounding below zero.
  const left = (retention: number): number => premium * (1 - 1e-9) - cededPremium(model, treaty, retention);
  const min = left(0) >= 0 ? 0 : left(far) <= 0 ? far : findRoot(left, 0, far);
  return treaty.type === "quota-share"
    ? { unit: "share", min, max }
    : { unit: "money", min, max, scale: claims.mean, far };
}
