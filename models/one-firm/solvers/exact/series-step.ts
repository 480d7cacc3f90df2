import type { OneFirm } from "../../model.js";
import { type Region, speedAt } from "../../regions.js";
import { type Line, lineAt } from "../problems.js";

/**
 * A solution f at one surplus, with its companion u: the slope f′ for Brownian motion, and f(x) − E f(x − claim) for
 * exponential claims. In both models (f, u) obeys a pair of linear differential equations.
 */
export interface State {
  f: number;
  u: number;
}

export interface Equation {
  model: OneFirm;
  region: Region;
  discount: number;
}

/** Exponents up to this size lose under three digits to cancellation in a power series. */
const REACH = 3;

function rateAt({ model, region, discount }: Equation, x: number): number {
  const flow = speedAt(region, x);
  if (model.type === "brownian") {
    const diffusion = model.volatility ** 2 / 2;
    return (
      Math.abs(flow) / diffusion + Math.sqrt(discount / diffusion) + 2 * Math.sqrt(Math.abs(region.growth) / diffusion)
    );
  }
  const { claimRate, claims } = model;
  const speed = Math.abs(flow);
  const fromGrowth = (9 * Math.abs(region.growth) + 2 * Math.sqrt(claimRate * Math.abs(region.growth))) / speed;
  return (
    Math.abs((claimRate + discount) / flow - 1 / claims.mean) + Math.sqrt(discount / (claims.mean * speed)) + fromGrowth
  );
}

/** The longest safe step from x. */
export function stepLength(equation: Equation, x: number): number {
  return REACH / rateAt(equation, x);
}

/** The state one step further on, by summing the equations' power series to rounding error. */
export function seriesStep(
  { model, region, discount }: Equation,
  reward: Line,
  x: number,
  step: number,
  start: State,
): State {
  const flow = speedAt(region, x);
  const diffuses = model.type === "brownian";
  const diffusion = diffuses ? model.volatility ** 2 / 2 : 0;
  const claimRate = diffuses ? 0 : model.claimRate;
  const mean = diffuses ? 0 : model.claims.mean;
  let { f, u } = start;
  let earlier = 0;
  let sumF = f;
  let sumU = u;
  for (let n = 0, quiet = 0; quiet < 3 && n < 200; n++) {
    const source = discount * f - (n === 0 ? lineAt(reward, x) : n === 1 ? reward.slope * step : 0);
    const scale = step / (n + 1);
    const nextF = diffuses ? scale * u : (scale * (source + claimRate * u - region.growth * n * f)) / flow;
    const nextU = diffuses
      ? (scale * (source - flow * u - region.growth * step * earlier)) / diffusion
      : nextF - (scale * u) / mean;
    earlier = u;
    f = nextF;
    u = nextU;
    sumF += f;
    sumU += u;
    quiet = Math.abs(f) <= 1e-17 * Math.abs(sumF) && Math.abs(u) <= 1e-17 * Math.abs(sumU) ? quiet + 1 : 0;
  }
  return { f: sumF, u: sumU };
}
