import { CLOSED_FORM_COST, type Engine } from "../../../src/contracts/engine.js";
import { type Complex, complex, over, plus, times } from "../../../src/numerics/complex.js";
import { fromRuin } from "../../joint-survival.js";
import { degenerateRuin, type Lines, linesOf } from "./lines.js";

/** The trapezoid rule errs by e^(−2π × this), with this many steps in the distance to the nearest pole. */
const STEPS_TO_POLE = 6.5;
/** The integrand is dropped once it has fallen by this many e-folds. */
const FOLDS = 45;

/** e^(re + i im) − 1, without cancelling near 0. */
function expm1(re: number, im: number): Complex {
  return complex(Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, Math.exp(re) * Math.sin(im));
}

/** The chance of ruin at any time, for claims that are exponential with mean 1. */
export function eventualRuin(loading: number, surplus: number): number {
  return loading > 0 ? Math.exp((-loading * surplus) / (1 + loading)) / (1 + loading) : 1;
}

/**
 * The chance of ruin before `claims` exponential claims of mean 1 are expected, for a loading of either sign.
 *
 * Formula (11) of Burnecki, Teuerle and Wilkowska (2021) is an integral around a circle of radius 1 / √(1 + loading),
 * where the integrand oscillates and is 0/0 at loading 0. Here the circle goes through the saddle point instead, or
 * just beside it if a pole is near, and the poles at 1 / (1 + loading) and 1 count when they lie inside.
 */
export function finiteRuin(loading: number, surplus: number, claims: number): number {
  if (!(claims > 1e-150)) return 0;
  const reserve = surplus + (1 + loading) * claims;
  const sharpness = 2 * Math.sqrt(claims) * Math.sqrt(reserve);
  const height = -(((surplus + loading * claims) / (Math.sqrt(reserve) + Math.sqrt(claims))) ** 2);
  // Places are logarithms of radii.
  const saddle = -Math.log1p(loading + surplus / claims) / 2;
  const pole = -Math.log1p(loading);
  const width = Math.min(0.5, 1 / Math.sqrt(sharpness));
  const clearance = (shift: number): number => Math.min(Math.abs(saddle + shift), Math.abs(saddle + shift - pole));
  const shift = [0, -width, width].find((trial) => clearance(trial) >= 0.49 * width) ?? 0;
  const circle = saddle + shift;

  const step = Math.PI / Math.ceil((Math.PI * STEPS_TO_POLE) / Math.min(width, clearance(shift)));
  let [sum, fall] = [0, 0];
  for (let angle = step / 2; angle < Math.PI && fall < FOLDS; angle += step) {
    fall = 2 * sharpness * (Math.cosh(shift) * Math.sin(angle / 2) ** 2 - Math.sinh(shift / 2) ** 2);
    const phase = angle + sharpness * Math.sinh(shift) * Math.sin(angle);
    const poles = plus(over(complex(1), expm1(-circle, -angle)), over(complex(1), expm1(pole - circle, -angle)));
    sum += Math.exp(-fall) * times(complex(Math.cos(phase), Math.sin(phase)), plus(poles, complex(1))).re;
  }
  const inside = (circle > pole ? Math.exp(pole - (loading * surplus) / (1 + loading)) : 0) + (circle > 0 ? 1 : 0);
  return inside + (Math.exp(height + circle) * sum * step) / Math.PI;
}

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
