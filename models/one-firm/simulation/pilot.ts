import { memoized } from "../../../src/numerics/memoize.js";
import { Random } from "../../../src/numerics/random.js";
import { type Settings, stepBudget } from "../../../src/solvers/monte-carlo/simulate.js";
import { type Experiment, followPath, type Stepping, walkerFor } from "./experiment.js";
import type { Firm } from "./firm.js";

export interface Trial<Terms> {
  experiment: Experiment<Terms>;
  terms: Terms;
  /** The surplus from which paths are longest. */
  slowestStart?: number;
}

/** The longest mean path, in steps, when only pilot paths tell its length. */
const LONGEST = { full: 1.5e6, rough: 4e5 };

export function longestTried({ rough }: Settings): number {
  return rough ? LONGEST.rough : LONGEST.full;
}

/** The mean steps and years of some pilot paths. The steps are Infinity if they are plainly over the limit. */
function runPilot<Terms>(firm: Firm, stepping: Stepping, plan: Trial<Terms>, settings: Settings): [number, number] {
  const { experiment, terms, slowestStart = firm.surplus } = plan;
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

export function pilot<Terms>(firm: Firm, stepping: Stepping, plan: Trial<Terms>, settings: Settings): [number, number] {
  const { experiment, terms, slowestStart } = plan;
  const key = JSON.stringify(
    [firm, firm.claims ? null : stepping, experiment.name, terms, slowestStart, settings.rough],
    (name, value) => (name === "claims" ? undefined : typeof value === "number" ? String(value) : value),
  );
  return memoized(pilots, firm.claims ?? experiment, key, PILOTS_KEPT, () => runPilot(firm, stepping, plan, settings));
}
