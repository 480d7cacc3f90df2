import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Random } from "../../../src/numerics/random.js";
import type { Layout } from "../../../src/solvers/monte-carlo/control-variates.js";
import { controlledEstimate, sumsFor, tallyWithControls } from "../../../src/solvers/monte-carlo/control-variates.js";
import { meanEstimate, type Totals } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { pathCount, simulate } from "../../../src/solvers/monte-carlo/simulate.js";
import { CONTROL_VARIATES } from "./control-variates.js";
import { stepsOf, type Walk } from "./walk.js";

/** More paths than these are not needed to check a solver, or to compare two rules on the same years. */
const ENOUGH = { rough: 4000, full: 100_000 };
const MOST_HELD = 2_000_000;
/** With control variates, the first look at the errors is after this share of the paths, and at least so many. */
const FIRST_LOOK = { share: 1 / 16, paths: 250 };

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

/** The user's number of paths, for an experiment that holds them all in memory at once. */
export function heldPaths({ paths }: Settings): number | undefined {
  return paths && Math.min(paths, MOST_HELD);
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

/** The sums so far, and the share that they are of the usual paths. */
export interface Stage extends Totals {
  share: number;
}

/**
 * The same sums, on ever more paths. Where the walk has controls, their number doubles up to the usual one, for as long as
 * the caller asks. The user's `paths` stand.
 */
export function* inStages(
  experiment: Experiment,
  size: number,
  settings: Settings,
  path: (random: Random, sums: Float64Array) => void,
): Generator<Stage> {
  const usual = usualPaths(experiment, settings);
  const isStaged = experiment.walk.variates && settings.paths === undefined;
  const first = isStaged ? Math.max(FIRST_LOOK.paths, Math.ceil(FIRST_LOOK.share * usual)) : usual;
  const sums = new Float64Array(size);
  for (let stage = 0, done = 0; done < usual; stage++) {
    const paths = Math.min(usual - done, Math.max(first, done));
    const seed = stage ? `${settings.seed}/stage ${stage}` : settings.seed;
    for (const [index, sum] of sumOverPaths(experiment, size, { ...settings, paths, seed }, path).sums.entries())
      sums[index] += sum;
    done += paths;
    yield { paths: done, sums, share: done / usual };
  }
}

/** Quantities, with any controls of their own beside the walk's control variates. */
export interface Means extends Layout {
  /** The quantities whose precision is wanted. */
  wanted: number[];
  /** Follows a path, and writes its quantities and then its own controls. */
  path(random: Random, values: Float64Array): void;
  /** For each quantity, how far from its mean a path too rare to have been seen could lie. */
  outliers(means: number[]): number[];
}

/**
 * The mean of each quantity, from the first stage at which it is as precise as a plain one on the usual paths. Each
 * stops by itself, so that it does not depend on which others are wanted.
 */
export function meansOverPaths(experiment: Experiment, means: Means, settings: Settings): Estimate[] {
  const { variates } = experiment.walk;
  const { quantities, controls, wanted } = means;
  const layout = { quantities, controls: variates ? controls + CONTROL_VARIATES : 0 };
  const values = new Float64Array(quantities + controls + CONTROL_VARIATES);
  const tallied = values.subarray(0, quantities + layout.controls);
  const stages = inStages(experiment, sumsFor(layout), settings, (random, sums) => {
    means.path(random, values);
    variates?.write(values);
    tallyWithControls(sums, layout, tallied);
  });
  const found: Estimate[] = [];
  for (const stage of stages) {
    const plain = Array.from({ length: quantities }, (_, slot) => meanEstimate(stage, slot));
    const outliers = means.outliers(plain.map(({ value }) => value));
    for (const slot of wanted) {
      const estimate = controlledEstimate(stage, layout, slot, outliers[slot]);
      const unseen = (Math.SQRT2 * outliers[slot] * stage.share) / stage.paths;
      const aim = Math.hypot(plain[slot].error * Math.sqrt(stage.share), unseen);
      // A mean that is no number will not become one.
      if (stage.share === 1 || !(estimate.error > aim)) found[slot] ??= estimate;
    }
    if (wanted.every((slot) => found[slot])) break;
  }
  return found;
}
