import { CLOSED_FORM_COST, type Engine } from "../../../src/contracts/engine.js";
import { fromRuin } from "../../joint-survival.js";
import { eventualRuin, finiteRuin } from "./finite-ruin.js";
import { degenerateRuin, type Lines, linesOf } from "./lines.js";

/** Relative to the ruin probability, for each e-fold by which that lies under 1. */
const ROUNDING = 1e-14;

/**
 * Theorem 1 of Burnecki, Teuerle and Wilkowska (2021). Either the early firm is ruined before the crossing, or it is
 * not and the late one is afterwards; the second chance is one of survival under claims tilted by the late firm's
 * adjustment coefficient. The tilted loading may have either sign.
 */
function jointRuin({ late, crossing }: Lines, claimRate: number, mean: number): number {
  const lateRuin = eventualRuin(late.loading, late.surplus / mean);
  if (!crossing) return lateRuin;
  const { early, time } = crossing;
  const [surplus, claims, tilt] = [early.surplus / mean, claimRate * time, 1 + late.loading];
  const tilted = (early.loading - late.loading * (2 + late.loading)) / tilt ** 2;
  const afterwards = lateRuin && lateRuin * (1 - finiteRuin(tilted, surplus / tilt, claims * tilt));
  return finiteRuin(early.loading, surplus, claims) + afterwards;
}

/** Validated against the paper's own integral, against values from Seal's formula, and against the other two engines. */
export const exactEngine: Engine<"shared-claims"> = {
  method: "exact",
  cost: () => CLOSED_FORM_COST,
  evaluate(model, policy) {
    const lines = linesOf(model, policy);
    const degenerate = degenerateRuin(model, lines);
    if (degenerate !== undefined) return fromRuin({ value: degenerate, error: 0, method: "exact" });
    if (model.claims.spec.kind !== "exponential")
      return { metrics: {}, declined: "the closed form needs exponential claims" };
    const value = jointRuin(lines, model.claimRate, model.claims.mean);
    return fromRuin({ value, error: value > 0 ? ROUNDING * value * (10 - Math.log(value)) : 0, method: "exact" });
  },
};
