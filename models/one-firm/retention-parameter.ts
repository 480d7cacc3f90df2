import type { Parameter } from "../../src/contracts/strategy.js";
import { findRoot } from "../../src/numerics/roots.js";
import { heavyAtoms } from "./claim-kinks.js";
import type { CompoundPoisson } from "./model.js";
import { cededPremium, fullRetention } from "./net-of-treaty.js";
import type { PerClaimTreaty } from "./treaty.js";

/** A retention that only this share of claims exceeds is as good as no cover. */
const FAR_TAIL = 1e-7;
/** The share of the premium that is always kept, so that the net premium does not round below zero. */
const MARGIN = 1e-9;

/** The range of a per-claim retention: from where the treaty takes the whole premium, up to no cover. */
export function retentionParameter(model: CompoundPoisson, treaty: PerClaimTreaty): Parameter {
  const { claims, premium } = model;
  const max = fullRetention(treaty);
  const far = treaty.type === "quota-share" ? 1 : Math.min(claims.max, claims.tailQuantile(FAR_TAIL));
  const left = (retention: number): number => premium * (1 - MARGIN) - cededPremium(model, treaty, retention);
  const min = left(0) >= 0 ? 0 : left(far) <= 0 ? far : findRoot(left, 0, far);
  return treaty.type === "quota-share"
    ? { unit: "share", min, max }
    : { unit: "money", min, max, scale: claims.mean, far, kinks: heavyAtoms(claims).map(({ size }) => size) };
}
