import type { OneFirm } from "../../model.js";
import { type Region, speedAt } from "../../regions.js";
import { lineAt, meanDrift, type Problem, solutionWithoutRuin } from "../problems.js";
import { brownianRates, exponentialRates } from "../rates.js";
import { cylinderFamily, type Family, kummerFamily } from "./kummer-integrals.js";

/**
 * The solutions that do not explode when one affine rule holds from a level upward: a particular one, plus any multiple
 * of a mode that is 1 at the level. Each is given by f and u at the level, and by f at the starting surplus.
 */
export interface UpperSolution {
  particular: { f: number; u: number; atStart: number };
  mode: { u: number; atStart: number };
  /** The size of the largest logarithm met, which sets the rounding error. */
  exponent: number;
}

/** Past this, rounding leaves under six digits, and the peak of an integrand is soon too narrow to be stepped across. */
const LARGEST_ARGUMENT = 1e9;

type Mode = UpperSolution["mode"] & { exponent: number };

/** How a drift that changes with the surplus maps to the argument z of a family of integrals. */
function argumentOf(model: OneFirm, reversion: number): { family: Family; perDrift: number } {
  return model.type === "brownian"
    ? { family: cylinderFamily(), perDrift: Math.sqrt(2 / reversion) / model.volatility }
    : { family: kummerFamily(model.claimRate / reversion), perDrift: 1 / (reversion * model.claims.mean) };
}

function isTooSharp(model: OneFirm, region: Region, distance: number): boolean {
  const reversion = Math.abs(region.growth);
  const speed = Math.abs(speedAt(region, region.low)) + reversion * distance;
  return reversion > 0 && !(argumentOf(model, reversion).perDrift * speed < LARGEST_ARGUMENT);
}

/** u from the equation itself, given f and f′. */
function companion(model: OneFirm, flow: number, slope: number, source: number): number {
  return model.type === "brownian" ? slope : (flow * slope - source) / model.claimRate;
}

function modeOf(model: OneFirm, region: Region, discount: number, distance: number): Mode | undefined {
  const flow = speedAt(region, region.low);
  if (region.growth === 0) {
    const { decay } =
      model.type === "brownian"
        ? brownianRates(flow, model.volatility, discount)
        : exponentialRates(flow, model.claimRate, model.claims.mean, discount);
    return {
      u: companion(model, flow, -decay, discount),
      atStart: Math.exp(-decay * distance),
      exponent: Math.min(750, decay * distance),
    };
  }
  const reversion = Math.abs(region.growth);
  const { family, perDrift } = argumentOf(model, reversion);
  const [order, z, gap] = [discount / reversion, perDrift * flow, perDrift * reversion * distance];
  if (region.growth < 0) {
    const base = family.log(order, z);
    const slope = -perDrift * reversion * Math.exp(family.log(order + 1, z) - base);
    const atStart = gap ? Math.exp(family.log(order, z - gap) - base) : 1;
    return { u: companion(model, flow, slope, discount), atStart, exponent: Math.abs(base) + Math.abs(z) };
  }
  if (model.type !== "brownian") return undefined;
  // Interest outgrows the payout (Proposition 5.5.3): the mode is e^(−z²/2) I(order + 1, −z).
  const base = family.log(order + 1, -z);
  const u = -perDrift * reversion * Math.exp((order ? Math.log(order) + family.log(order, -z) : 0) - base);
  const fall = family.log(order + 1, -z - gap) - base - gap * (z + gap / 2);
  return { u, atStart: Math.exp(fall), exponent: Math.abs(base) + Math.min(750, Math.abs(fall)) };
}

/** The lifetime, whose mode is a constant (Propositions 4.5.2 and 5.4.2, with their series written as integrals). */
function lifetimeAbove(model: OneFirm, region: Region, distance: number): UpperSolution {
  const mode = { u: 0, atStart: 1 };
  const flow = speedAt(region, region.low);
  if (region.growth === 0) {
    const slope = -1 / meanDrift(model, region);
    return {
      particular: { f: 0, u: companion(model, flow, slope, -1), atStart: slope * distance },
      mode,
      exponent: Math.abs(flow * slope),
    };
  }
  const reversion = -region.growth;
  const { family, perDrift } = argumentOf(model, reversion);
  const z = perDrift * flow;
  const log = family.log(1, z);
  const atStart = distance && Math.exp(family.logDifference(z, perDrift * reversion * distance)) / reversion;
  return {
    particular: { f: 0, u: companion(model, flow, perDrift * Math.exp(log), -1), atStart },
    mode,
    exponent: Math.abs(log) + Math.abs(z),
  };
}

/** Nothing for compound Poisson when interest outgrows the payout, which has no closed form here. */
export function upperSolution(model: OneFirm, region: Region, problem: Problem): UpperSolution | undefined {
  const distance = Math.max(0, model.surplus - region.low);
  if (isTooSharp(model, region, distance)) return undefined;
  if (problem.discount === 0 && problem.perYear) return lifetimeAbove(model, region, distance);
  const mode = modeOf(model, region, problem.discount, distance);
  if (!mode) return undefined;
  const line = problem.atRuin ? { constant: 0, slope: 0 } : solutionWithoutRuin(model, region, problem);
  const u = line.slope * (model.type === "brownian" ? 1 : model.claims.mean);
  return {
    particular: { f: lineAt(line, region.low), u, atStart: lineAt(line, model.surplus) },
    mode,
    exponent: mode.exponent,
  };
}
