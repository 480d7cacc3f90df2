import { Random } from "../../../src/numerics/random.js";
import { walkerFor } from "./experiment.js";
import type { Firm } from "./firm.js";

/** The step in years of a Brownian path. */
const GRID = 1 / 32;

export interface Sampling {
  years: number;
  /** How often a year the surplus is read. */
  readings: number;
  paths: number;
  seed: string;
}

/** A ruined firm holds and pays nothing from then on. */
export interface PathSample {
  /** `surplus[reading][path]`, from time 0. */
  surplus: Float64Array[];
  /** `dividends[year][path]`. A lump sum at the start falls in the first year. */
  dividends: Float64Array[];
  /** Infinity for a path that survives. */
  ruinTimes: Float64Array;
}

/** The work that a year of one path takes, in units of about one claim. */
export function yearlySteps(firm: Firm): number {
  return firm.claims ? firm.claimRate : 10 / GRID;
}

/** Whole paths, to be looked at. Under one seed, every policy meets the same claims or noise. */
export function samplePaths(firm: Firm, { years, readings, paths, seed }: Sampling): PathSample {
  const table = (length: number): Float64Array[] => Array.from({ length }, () => new Float64Array(paths));
  const [surplus, dividends] = [table(years * readings + 1), table(years)];
  const ruinTimes = new Float64Array(paths).fill(Infinity);
  const walker = walkerFor(firm, { grid: GRID }, new Random(`${seed}/paths`));
  for (let path = 0; path < paths; path++) {
    walker.random.startPath(path);
    walker.start(firm.surplus);
    surplus[0][path] = walker.surplus;
    for (let step = 0; step < years * readings && ruinTimes[path] === Infinity; step++) {
      if (walker.advance(1 / readings)) surplus[step + 1][path] = walker.surplus;
      else ruinTimes[path] = walker.time;
      dividends[Math.floor(step / readings)][path] += walker.paid;
      walker.paid = 0;
    }
  }
  return { surplus, dividends, ruinTimes };
}
