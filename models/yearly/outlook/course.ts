// What the chain and the simulator both say of a firm's next years, in units of each year's size.

import type { Estimate, Method } from "../../../src/contracts/estimate.js";
import type { Recovery, YearFigures } from "../../../src/study/outlook.js";

export const QUANTILES = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95];
export const YEARS = { projected: 10, recovery: 100 };
/** The share of firms that has recovered by the `likely` time. */
export const LIKELY = 0.9;

/** A year's end that the firm has survived. */
export interface Position {
  year: number;
  surplus: number;
  kept: number;
}

export type Figures = Omit<YearFigures, "solvencyRatio">;

/** The years after a position, each with its errors. */
export type Course = { value: Figures; error: Figures }[];

export interface Forecaster {
  method: Method;
  /** Of each position, up to the last year projected. */
  courses(): Course[];
  /** From each of some positions that are below `capital`. */
  recoveries(from: Position[], capital: number): Recovery[];
  /** From the first position. */
  yearsWithoutDividend(): Estimate | undefined;
}

/** One figure from the same figure of each of some sets. */
export function combined(all: Figures[], combine: (values: number[]) => number): Figures {
  const of = (key: Exclude<keyof Figures, "capital">): number => combine(all.map((figures) => figures[key]));
  return {
    capital: QUANTILES.map((_, place) => combine(all.map(({ capital }) => capital[place]))),
    dividend: of("dividend"),
    injection: of("injection"),
    breach: of("breach"),
    noDividend: of("noDividend"),
    ruined: of("ruined"),
  };
}

/** From the chance of being back within 1, 2, … years. */
export function recoveryOf(capital: number, chances: number[], error: number): Recovery {
  const yearOf = (share: number): number => chances.findIndex((chance) => chance >= share - 1e-12) + 1 || Infinity;
  return { capital, within: chances.slice(0, YEARS.projected), error, median: yearOf(1 / 2), likely: yearOf(LIKELY) };
}
