import { type Region, speedAt } from "../regions.js";
import type { Firm } from "./firm.js";

/** A step is so short that noise of this many standard deviations, a chance of 3e-7, is needed to cross a region. */
const CROSSING_DEVIATIONS = 5;

/** The longest steps, in years, that a region allows a Brownian path. */
export interface StepSizes {
  longest: number;
  /** While the region's lower or upper edge is within reach. */
  nearLow: number;
  nearHigh: number;
  /** From the lower edge itself. */
  fromLow: number;
}

/** The time in which a drift and so many standard deviations of noise together cover a distance. */
export function timeToReach(distance: number, speed: number, volatility: number, deviations: number): number {
  const noise = deviations * volatility;
  const root = (2 * distance) / (noise + Math.sqrt(noise * noise + 4 * Math.max(0, speed) * distance));
  return root * root;
}

function absoluteSpeed(region: Region, level: number): number {
  return Math.abs(speedAt(region, level));
}

/** Too short a time to cross the region, so that a step touches one edge at most. */
function withinWidth(region: Region, volatility: number): number {
  const { low, high } = region;
  if (high === Infinity) return Infinity;
  return timeToReach(
    high - low,
    Math.max(absoluteSpeed(region, low), absoluteSpeed(region, high)),
    volatility,
    CROSSING_DEVIATIONS,
  );
}

/**
 * On the clock that makes the path a Brownian motion, an edge is curved, and the bridge takes it as straight. The two
 * part by speed × growth × step² / 8, which must be small beside both the step's noise and volatility² / speed.
 */
function nearEdge(region: Region, level: number, volatility: number, accuracy: number): number {
  if (region.growth === 0 || level === Infinity) return Infinity;
  const speed = absoluteSpeed(region, level) / volatility;
  const sagitta = (speed * Math.abs(region.growth)) / 8;
  return Math.min((accuracy / sagitta) ** (2 / 3), Math.sqrt(accuracy / (sagitta * speed)));
}

/** Steps that keep the relative bias under `accuracy`. `yearly` also asks for the spread of a year's dividends. */
export function stepSizesOf({ regions, volatility }: Firm, accuracy: number, yearly: boolean): StepSizes[] {
  function longest(region: Region): number {
    const memory = 1 / Math.abs(region.growth);
    const rough = Math.min(memory / 2, withinWidth(region, volatility));
    return yearly && (region.share > 0 || region.growth !== 0)
      ? Math.min(rough, 2 * Math.sqrt(accuracy) * Math.min(1, memory))
      : rough;
  }

  function fromEdge(below: Region, above: Region): number {
    const sides = above.lump ? [below] : [below, above];
    const limits = sides.flatMap((side) => [longest(side), nearEdge(side, above.low, volatility, accuracy)]);
    if (above.lump) return Math.min(...limits);
    const growth = Math.max(Math.abs(below.growth), Math.abs(above.growth));
    const speed = Math.max(absoluteSpeed(below, above.low), absoluteSpeed(above, above.low));
    return Math.min(...limits, (volatility / speed) ** 2 / 2, accuracy ** (2 / 3) / growth);
  }

  return regions.map((region, index) => ({
    longest: longest(region),
    nearLow: nearEdge(region, region.low, volatility, accuracy),
    nearHigh: nearEdge(region, region.high, volatility, accuracy),
    fromLow: index === 0 ? 0 : fromEdge(regions[index - 1], region),
  }));
}

/** Whether a Brownian path is followed exactly, whatever the accuracy. */
export function isExact({ regions }: Firm): boolean {
  return regions.every(({ share, growth }) => share === 0 && growth === 0);
}
