import type { Random } from "../../../src/numerics/random.js";
import type { Sampler } from "../../../src/numerics/random-variates.js";
import { indexSampler } from "../../../src/numerics/random-variates.js";
import type { Totals } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { sampler } from "../../../src/solvers/monte-carlo/sampler.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { pathCount, simulate } from "../../../src/solvers/monte-carlo/simulate.js";
import { drawsPerYear, yearSampler } from "../../annual-loss/layers/draw-year.js";
import { linesOf } from "../../annual-loss/layers/lines.js";
import { cededOf, NO_COVER } from "../../annual-loss/model.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { keeper, today } from "../year-end.js";
import { accountsOf } from "../year-result.js";

/** A firm under a rule, ready to be followed path by path. */
export interface Walk {
  /** The expected draws of one year. */
  draws: number;
  /**
   * Follows one path. `visit` sees each year's end that the firm survives, and returns false to stop. The result is the
   * time of ruin, or Infinity if it was stopped first.
   */
  follow(random: Random, visit: (year: number, surplus: number, kept: number) => boolean): number;
}

/** Draws the year's result from the raw laws, and applies each treaty to it. Only the treaties' prices are computed. */
function resultSampler(model: Yearly): { draws: number; draw: Sampler } {
  if ("result" in model) return { draws: 1, draw: sampler(model.result.spec) };
  const prices = accountsOf(model).map(({ price }) => price);
  const book = { lines: linesOf(model.loss), layers: model.layers, prices };
  const drawLoss = yearSampler(book);
  const income = prices.reduce((left, price) => left - price, model.premium - model.expenses);
  const { covers } = model.cover ?? NO_COVER;
  const drawCover = indexSampler(covers.map(({ probability }) => probability));
  return {
    draws: drawsPerYear(book),
    draw(random) {
      const loss = drawLoss(random);
      return income - loss + cededOf(covers[drawCover(random)].layers, loss);
    },
  };
}

export function walkOf(model: Yearly, policy: YearlyPolicy): Walk {
  const { draws, draw } = resultSampler(model);
  const [keep, growth] = [keeper(model, policy), Math.exp(model.interest)];
  return {
    draws,
    follow(random, visit) {
      for (let state = today(model); ; ) {
        const { surplus, year } = state;
        const kept = keep(state);
        if (Number.isNaN(kept)) return year;
        if (!visit(year, surplus, kept)) return Infinity;
        const next = kept * growth + draw(random);
        state = { surplus: next, profit: next - kept, lastDividend: Math.max(0, surplus - kept), year: year + 1 };
      }
    },
  };
}

/** Beside its draws, a year costs about this many steps of a simulation's budget. */
const STEPS_PER_YEAR = 3;
/** More paths than these are not needed to check a solver, or to compare two rules on the same years. */
const ENOUGH = { rough: 4000, full: 100_000 };

export function stepsOf({ draws }: Walk, years: number): number {
  return (draws + STEPS_PER_YEAR) * Math.max(1, years);
}

/** Adds up `size` sums over paths of about `years` years. A rule is a function, which cannot cross to another thread. */
export function sumOverPaths(
  walk: Walk,
  years: number,
  size: number,
  task: string,
  settings: Settings,
  path: (random: Random, sums: Float64Array) => void,
): Totals {
  const kernel: Kernel<null> = {
    name: "yearly",
    run(_, random, paths) {
      const sums = new Float64Array(size);
      for (let index = 0; index < paths; index++) {
        random.startPath(index);
        path(random, sums);
      }
      return sums;
    },
  };
  const stepsPerPath = stepsOf(walk, years);
  const paths =
    settings.paths ?? Math.min(pathCount(stepsPerPath, settings), settings.rough ? ENOUGH.rough : ENOUGH.full);
  return simulate({ kernel, input: null, stepsPerPath, task }, { ...settings, paths, runner: undefined });
}
