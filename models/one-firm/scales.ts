import type { Basis } from "../../src/contracts/basis.js";
import type { Parameter } from "../../src/contracts/strategy.js";
import { claimKinks } from "./claim-kinks.js";
import { netDrift, type OneFirm } from "./model.js";

/** Sets the time scale of a search when the scenario has no discount. */
const USUAL_DISCOUNT = 0.05;
/** A level is searched up to this many scales, or to a claim this rare, though that within a bound. Ruin is remote beyond. */
const FAR = { scales: 300, tail: 1e-9, mostScales: 1e5 };
/** Shares of the mean profit. */
const SUSTAINABLE = [0.6, 0.99];
/** A claim is rare if it has at most this chance, both among claims and within the years that discounting leaves. */
const RARE = 0.1;

export function timeRate({ discount }: Basis): number {
  return discount > 0 ? discount : USUAL_DISCOUNT;
}

/** The variance of a year's result. Claims too rare to occur before discounting has done its work are capped. */
export function yearlyVariance(model: OneFirm, basis: Basis): number {
  if (model.type === "brownian") return model.volatility ** 2;
  const { claimRate, claims } = model;
  const tail = RARE * Math.min(claims.survival(0), timeRate(basis) / claimRate);
  return claimRate * claims.limitedSecondMoment(claims.tailQuantile(tail));
}

/** A yearly sum of money that matters to the firm: its profit, or its noise where that is larger. */
export function flowScale(model: OneFirm, basis: Basis): number {
  const drift = netDrift(model);
  return (
    Math.hypot(Number.isFinite(drift) ? drift : 0, Math.sqrt(2 * timeRate(basis) * yearlyVariance(model, basis))) || 1
  );
}

/** The surplus that cuts the risk of ruin by a factor of about e, in the diffusion approximation. */
export function surplusScale(model: OneFirm, basis: Basis): number {
  return yearlyVariance(model, basis) / (2 * flowScale(model, basis)) || model.surplus || 1;
}

/** A rate below the mean profit leaves a chance of surviving for ever. Where the profit is thin, a scan would step over those. */
export function sustainableRates(model: OneFirm): number[] {
  const drift = netDrift(model);
  return drift > 0 ? SUSTAINABLE.map((share) => share * drift) : [];
}

/** The range of a surplus level at which a rule changes, such as a barrier. */
export function levelParameter(model: OneFirm, basis: Basis): Parameter {
  const scale = surplusScale(model, basis);
  const rareClaim =
    model.type === "brownian" ? 0 : Math.min(FAR.mostScales * scale, model.claims.tailQuantile(FAR.tail));
  const far = 2 * model.surplus + Math.max(FAR.scales * scale, rareClaim);
  return {
    unit: "money",
    min: 0,
    max: Infinity,
    scale,
    far,
    ...(model.type !== "brownian" && claimKinks(model.claims)),
  };
}
