import type { Random } from "../../../src/numerics/random.js";
import type { Sampler } from "../../../src/numerics/random-variates.js";
import { drawsPerYear, yearSampler } from "../../../src/reinsurance/draw-year.js";
import { sampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { netOfModel } from "../book.js";
import type { YearEnd, Yearly, YearlyPolicy } from "../model.js";
import { Motion } from "../motion.js";
import { isMarkov, keeper, today } from "../year-end.js";
import { type ControlVariates, controlVariatesOf, positivePart } from "./control-variates.js";

/** Draws the year's result from the raw laws, and applies each treaty to it. Only the treaties' prices are computed. */
function resultSampler(model: Yearly, fresh: boolean): { draws: number; draw: Sampler } {
  if ("result" in model) return { draws: 1, draw: sampler(model.result.spec) };
  const net = netOfModel(model);
  const drawLoss = yearSampler(net.covered, fresh);
  const income = model.premium - model.expenses - net.price({ fineness: 1 });
  return { draws: drawsPerYear(net.book), draw: (random) => income - drawLoss(random) };
}

/** Capital that earns interest under a rule without a top would overflow. A firm that gets this far is safe for ever. */
const RICHEST = 1e100;

/** A firm under a rule, followed path by path. Its fields are those of the latest year's end. */
export class Walk {
  /** The expected draws of one year. */
  readonly draws: number;
  /** It serves only a rule that no solver takes, so that a solver's check owes nothing to the law's functions. */
  readonly variates: ControlVariates | undefined;
  /** Draws a year's result. */
  readonly draw: Sampler;
  year = 0;
  surplus = Number.NaN;
  /** NaN after ruin. */
  kept = Number.NaN;
  private readonly opening: YearEnd;
  private readonly motion: Motion;
  private readonly keep: (state: YearEnd) => number;

  constructor(model: Yearly, policy: YearlyPolicy, fresh: boolean) {
    ({ draws: this.draws, draw: this.draw } = resultSampler(model, fresh));
    this.variates = isMarkov(policy) ? undefined : controlVariatesOf(model);
    this.opening = today(model);
    this.motion = new Motion(model);
    this.keep = keeper(model, policy);
  }

  /** Begins a path with today's dividend. Returns whether the firm survives. */
  start(): boolean {
    this.variates?.reset();
    return this.close(this.opening.surplus, 0, this.opening.lastDividend, 0);
  }

  /** Takes up a path at a year's end that the firm has survived. */
  resume(year: number, surplus: number, kept: number): void {
    this.variates?.reset();
    this.year = year;
    this.surplus = surplus;
    this.kept = kept;
  }

  /** Moves on by a year, whose control variates count with `weight`. Returns whether the firm survives. */
  step(random: Random, weight = 0): boolean {
    const { surplus, kept, motion } = this;
    const result = this.draw(random);
    if (weight > 0) this.variates?.add(kept, result, weight);
    const next = motion.surplus(kept, result);
    return this.close(next, motion.profit(kept, next), positivePart(surplus - kept) / motion.size, this.year + 1);
  }

  private close(surplus: number, profit: number, lastDividend: number, year: number): boolean {
    const kept = Math.min(RICHEST, this.keep({ surplus, profit, lastDividend, year }));
    this.year = year;
    this.surplus = surplus;
    this.kept = kept;
    return !Number.isNaN(kept);
  }

  /** Follows one path for at most `years`, whose control variates count with `weight`. The result is the time of ruin, or Infinity if it comes later. */
  ruinTime(random: Random, years: number, weight = 0): number {
    for (let alive = this.start(); alive; alive = this.step(random, weight))
      if (this.year >= years || this.kept === RICHEST) return Infinity;
    return this.year;
  }

  /** The same, where `visit` sees each year's end that the firm survives, and returns false to stop. */
  follow(random: Random, visit: (year: number, surplus: number, kept: number) => boolean): number {
    for (let alive = this.start(); alive; alive = this.step(random))
      if (!visit(this.year, this.surplus, this.kept)) return Infinity;
    return this.year;
  }
}

/** Unless its years are `fresh`, correlated lines pick theirs from one table, so that two rules meet the same years. */
export function walkOf(model: Yearly, policy: YearlyPolicy, fresh = true): Walk {
  return new Walk(model, policy, fresh);
}

/** Beside its draws, a year costs about this many steps of a simulation's budget. */
const STEPS_PER_YEAR = 3;

export function stepsOf({ draws }: Walk, years: number): number {
  return (draws + STEPS_PER_YEAR) * Math.max(1, years);
}
