import type { Estimate } from "../../../src/contracts/estimate.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { Random } from "../../../src/numerics/random.js";
import { type Totals, withBias } from "../../../src/solvers/monte-carlo/estimates.js";
import { type Settings, simulate, stepBudget } from "../../../src/solvers/monte-carlo/simulate.js";
import { type Experiment, followPath, type Stepping, walkerFor } from "./experiment.js";
import type { Firm } from "./firm.js";
import { ruinRegime, safestSurplus } from "./ruin-regime.js";
import { isExact } from "./step-sizes.js";

export interface Trial<Terms> {
  experiment: Experiment<Terms>;
  terms: Terms;
  /** The surplus from which paths are longest. */
  slowestStart?: number;
}

/** The longest mean path, in steps, when only pilot paths tell its length. */
const LONGEST = { full: 1.5e6, rough: 4e5 };

function longestTried({ rough }: Settings): number {
  return rough ? LONGEST.rough : LONGEST.full;
}

/** The mean steps and years of some pilot paths. The steps are Infinity if they are plainly over the limit. */
function runPilot<Terms>(firm: Firm, stepping: Stepping, design: Trial<Terms>, settings: Settings): [number, number] {
  const { experiment, terms, slowestStart = firm.surplus } = design;
  const setup = { firm: { ...firm, surplus: slowestStart }, terms };
  const walker = walkerFor(firm, stepping, new Random("trial"));
  const sums = new Float64Array(experiment.size(terms));
  let [paths, years] = [0, 0];
  for (; paths < 4 || (paths < 256 && walker.steps < stepBudget(settings) / 50); paths++) {
    walker.random.startPath(paths);
    walker.stepLimit = longestTried(settings) * (paths + 4);
    if (!followPath(experiment.follow, walker, setup, sums)) return [Infinity, Infinity];
    years += walker.time;
  }
  return [walker.steps / paths, years / paths];
}

/** Sizing a simulation asks for it several times over, each time with the same pilot. */
const PILOTS_KEPT = 8;
const pilots = new WeakMap<object, Map<string, [number, number]>>();

function pilot<Terms>(firm: Firm, stepping: Stepping, design: Trial<Terms>, settings: Settings): [number, number] {
  const { experiment, terms, slowestStart } = design;
  const key = JSON.stringify(
    [firm, firm.claims ? null : stepping, experiment.name, terms, slowestStart, settings.rough],
    (name, value) => (name === "claims" ? undefined : typeof value === "number" ? String(value) : value),
  );
  return memoized(pilots, firm.claims ?? experiment, key, PILOTS_KEPT, () =>
    runPilot(firm, stepping, design, settings),
  );
}

/** Its message is a clause that says why some metrics cannot be simulated. */
export class Declined extends Error {}

export interface Design<Terms> extends Trial<Terms> {
  /** What is measured, such as "the lifetime". */
  subject: string;
  /** The expected length of a path in years, where that is bounded beforehand. */
  years?: number;
  /** The calls of `advance` on a path of that length. */
  stops?: number;
  /** The step in years of a rough Brownian path. */
  grid: number;
  /** Whether each year's dividends matter, and not only their mean. */
  yearly?: boolean;
  /** The share of the usual work budget to spend. */
  budgetShare?: number;
}

export interface Run extends Totals {
  /** The mean length in years of the pilot paths from the slowest start. */
  pilotYears: number;
  /** Adds to an estimate's error the bias that the Brownian steps may leave. */
  withStepBias(estimate: Estimate): Estimate;
}

/** Fewer paths give no usable standard error. */
const PATHS = { least: 64, leastRough: 16, most: 1e6 };
/** The longest mean path, in steps, when its length is known beforehand. */
const LONGEST_KNOWN = 1e7;
/** Long paths of unknown length are not run for more steps than this in all, even on request: it would take hours. */
const MOST_STEPS = 1e11;
/** Up to this many claims on a path, pilot paths would cost more than they could save. */
const WORTH_PILOT = 1e6;
/** The steps that starting a path, and stopping it to take a reading, each cost. */
const OVERHEAD = { path: 20, stop: 6 };

/** The relative bias that Brownian steps aim at: at most this, and this share of 1 / √paths, so that it hides in the noise. */
const STEP_BIAS = { most: 5e-4, ofError: 0.2 };

/** The mean claims of a path that ends after `years` at most. Where they are many, ruin may end it far sooner. */
function claimsWithin<Terms>(
  years: number,
  firm: Firm,
  stepping: Stepping,
  design: Design<Terms>,
  settings: Settings,
): number {
  const claims = years * firm.claimRate;
  if (claims < WORTH_PILOT || ruinRegime(firm) !== "certain ruin") return claims;
  const [tried] = pilot(firm, stepping, { ...design, slowestStart: safestSurplus(firm) }, settings);
  return Math.min(claims, 2 * tried);
}

function pathsFor(steps: number, budgetShare: number, settings: Settings): number {
  const affordable = Math.floor((budgetShare * stepBudget(settings)) / steps);
  return settings.paths ?? Math.min(PATHS.most, Math.max(settings.rough ? PATHS.leastRough : PATHS.least, affordable));
}

/** Runs an experiment on as many paths as were asked for or can be afforded. Throws `Declined` if they are too long. */
export function runExperiment<Terms>(firm: Firm, design: Design<Terms>, settings: Settings): Run {
  const { experiment, terms, subject, years, stops = 1, budgetShare = 1, yearly = false } = design;
  const accuracy = Math.min(STEP_BIAS.most, STEP_BIAS.ofError / Math.sqrt(settings.paths ?? 1));
  const stepping = settings.rough ? { grid: design.grid } : { accuracy, yearly };
  const known = years !== undefined && firm.claims !== undefined;
  const [tried, pilotYears] = known
    ? [claimsWithin(years, firm, stepping, design, settings), years]
    : pilot(firm, stepping, design, settings);
  // Rounding keeps the number of paths the same for policies that are alike.
  const stepsPerPath = 2 ** (Math.ceil(2 * Math.log2(tried + OVERHEAD.path + OVERHEAD.stop * stops)) / 2);
  const paths = pathsFor(stepsPerPath, budgetShare, settings);
  const tooLong = (remedy = ""): Declined => new Declined(`the paths for ${subject} are too long to simulate${remedy}`);
  const each = firm.claims ? ` (over ${longestTried(settings).toLocaleString("en-US")} claims each)` : "";
  if (tried === Infinity) throw tooLong(each);
  if (known && tried > LONGEST_KNOWN && !settings.paths) throw tooLong(", unless their number is set with --paths");
  if (!known && tried > 1e4 && paths * tried > MOST_STEPS) throw tooLong(` ${paths} times; lower --paths`);

  const stepLimit = known ? Infinity : Math.max(5e7, 200 * tried);
  const allowed = known ? Infinity : Math.max(1e9, 20 * paths * stepsPerPath);
  function check(sums: Float64Array): void {
    if (sums[sums.length - 1] > allowed) throw tooLong(" (a few of them last far longer than the rest)");
  }
  const input = { firm, stepping, terms, stepLimit };
  const task = `Simulating ${subject}`;
  const totals = simulate({ kernel: experiment, input, stepsPerPath, task, check }, { ...settings, paths });
  const bias = firm.claims || isExact(firm) ? 0 : accuracy;
  return { ...totals, pilotYears, withStepBias: (estimate) => withBias(estimate, bias * estimate.value) };
}
