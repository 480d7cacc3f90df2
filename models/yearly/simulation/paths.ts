import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Random } from "../../../src/numerics/random.js";
import type { Layout } from "../../../src/solvers/monte-carlo/control-variates.js";
import { controlledEstimate, sumsFor, tallyWithControls } from "../../../src/solvers/monte-carlo/control-variates.js";
import { meanEstimate, type Totals } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { pathCount, simulate } from "../../../src/solvers/monte-carlo/simulate.js";
import { stepsOf, type Walk } from "./walk.js";

/** More paths than these are not needed to check a solver, or to compare two rules on the same years. */
const ENOUGH = { rough: 4000, full: 100_000 };
/** With control variates, the first look at the errors is after this share of the paths, and at least so many. */
const FIRST_LOOK = { share: 1 / 8, paths: 250 };

/** What is measured on paths of about `years` years. */
export interface Experiment {
  walk: Walk;
  years: number;
  /** Shown as progress. */
  task: string;
}

function usualPaths({ walk, years }: Experiment, settings: Settings): number {
  const enough = settings.rough ? ENOUGH.rough : ENOUGH.full;
  return settings.paths ?? Math.min(pathCount(stepsOf(walk, years), settings), enough);
}

/** Adds up `size` sums over paths. A rule is a function, which cannot cross to another thread. */
export function sumOverPaths(
  experiment: Experiment,
  size: number,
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
  const { walk, years, task } = experiment;
  const simulation = { kernel, input: null, stepsPerPath: stepsOf(walk, years), task };
  return simulate(simulation, { ...settings, paths: usualPaths(experiment, settings), runner: undefined });
}

/** Quantities with their controls. */
export interface Means extends Layout {
  /** The quantities whose precision is wanted. */
  wanted: number[];
  /** Follows a path, and writes its quantities and then its controls. */
  path(random: Random, values: Float64Array): void;
  /** For each quantity, how far from its mean a path too rare to have been seen could lie. */
  outliers(means: number[]): number[];
}

/**
 * The mean of each quantity. Where the walk has controls, the paths double until a mean is as precise as a plain one on
 * the usual number. Each stops by itself, so that it does not depend on which others are wanted. The user's `paths` stand.
 */
export function meansOverPaths(experiment: Experiment, means: Means, settings: Settings): Estimate[] {
  const layout = { quantities: means.quantities, controls: experiment.walk.luck ? means.controls : 0 };
  const values = new Float64Array(means.quantities + means.controls);
  const tallied = values.subarray(0, layout.quantities + layout.controls);
  const usual = usualPaths(experiment, settings);
  const isStaged = layout.controls > 0 && settings.paths === undefined;
  const first = isStaged ? Math.max(FIRST_LOOK.paths, Math.ceil(FIRST_LOOK.share * usual)) : usual;
  const totals = { paths: 0, sums: new Float64Array(sumsFor(layout)) };
  const found: Estimate[] = [];
  for (let stage = 0; means.wanted.some((slot) => !found[slot]); stage++) {
    const paths = Math.min(usual - totals.paths, Math.max(first, totals.paths));
    const seed = stage ? `${settings.seed}/stage ${stage}` : settings.seed;
    const { sums } = sumOverPaths(experiment, totals.sums.length, { ...settings, paths, seed }, (random, into) => {
      means.path(random, values);
      tallyWithControls(into, layout, tallied);
    });
    totals.paths += paths;
    for (const [index, sum] of sums.entries()) totals.sums[index] += sum;
    const plain = Array.from({ length: layout.quantities }, (_, slot) => meanEstimate(totals, slot));
    const outliers = means.outliers(plain.map(({ value }) => value));
    for (const slot of means.wanted) {
      const estimate = controlledEstimate(totals, layout, slot, outliers[slot]);
      const aim = Math.hypot(
        plain[slot].error * Math.sqrt(totals.paths / usual),
        (Math.SQRT2 * outliers[slot]) / usual,
      );
      if (totals.paths === usual || estimate.error <= aim) found[slot] ??= estimate;
    }
  }
  return found;
}
