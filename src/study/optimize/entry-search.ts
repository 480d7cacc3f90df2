// The best parameters of an entry that takes all its attachments.

import type { Outcome } from "../../contracts/engine.js";
import { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import { EFFORTS, type Effort } from "../../search/effort.js";
import { lbfgs } from "../../search/lbfgs.js";
import { nelderMead } from "../../search/nelder-mead.js";
import { type Assessment, isBetter } from "../../search/problem.js";
import type { StudyContext } from "../context.js";
import type { Parameters } from "../results.js";
import type { Axis } from "./axis.js";
import { type Lifted, simplerEntries } from "./contained.js";
import { type Goal, inComplements, metricsNeeded } from "./goal.js";
import { createCaches, entryKey, type MetricCaches } from "./metric-cache.js";
import { isSettled, parameterAt, type Space, spaceOf } from "./space.js";
import { type Candidate, searchSpace } from "./space-search.js";
import { ownStarts, spacesFor } from "./starts.js";

/** Scores that differ by less than this, relatively, differ by rounding. So do parameters that went through the cube. */
const ROUNDING = 1e-13;

export interface Optimum {
  parameters: Parameters;
  /** The searched axes, and where on each the optimum lies. */
  axes: Axis[];
  point: number[];
  /** Why the engines had no answer for some of the parameters tried, if that happened. */
  declined?: string;
  /** What the search has computed here, in full and roughly. */
  outcome?: Outcome;
  roughOutcome?: Outcome;
}

export interface SearchSettings {
  /** Ascend one peak only, on the engines' rough answers. */
  rough?: boolean;
  /** Skip the scan, and ascend from here. */
  from?: Parameters;
  /** Ascend from here too, after the scan. */
  start?: Parameters;
  /** With `from`, among optional attachments: other programmes to ascend from, and whether to `stay` with those. */
  rivals?: Parameters[];
  stay?: boolean;
  /** Among optional attachments, the next best programmes are wanted too, and the best with each decision reversed. */
  places?: boolean;
  /** What earlier searches have measured. This one starts from the best of it, and adds to it. */
  caches?: MetricCaches;
}

/** Each is a function of its keys alone, so that what is found here is what a new search would find. */
const optima = new WeakMap<Goal, { context: StudyContext; known: Map<string, Optimum> }>();

const OPTIMIZERS = { "nelder-mead": nelderMead, lbfgs };

function effortFor({ methods, options }: StudyContext, { from, rough }: SearchSettings): Effort {
  const whole = methods[0] === "simulation" ? "noisy" : "thorough";
  const name = from ? (rough ? "climb" : "polish") : rough ? "quick" : whole;
  return { ...EFFORTS[name], optimizer: options.optimizer && OPTIMIZERS[options.optimizer] };
}

function liftedOptima(context: StudyContext, entry: Entry, goal: Goal, { rough, caches }: SearchSettings): Lifted[] {
  return simplerEntries(context.scenario, entry).flatMap((simpler) => {
    try {
      return simpler.lift(optimumWithAll(context, simpler.entry, goal, { rough, caches }).parameters);
    } catch (error) {
      // The simpler rule may have no answer where the richer has.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** Whether the ranges of a space hold these parameters, so that their point stands for them. */
function holds(space: Space, parameters: Partial<Parameters>, point: number[]): boolean {
  const decoded = space.decode(point).parameters;
  return space.axes.every(({ name }) => {
    const [wanted = Number.NaN, found = Number.NaN] = [parameters, decoded].map((all) => parameterAt(all, name));
    return found === wanted || Math.abs(found - wanted) <= ROUNDING * Math.abs(found);
  });
}

/** A later candidate has more parameters or a kink, and must win by more than the error. */
function plainestBest(candidates: Candidate[]): Candidate {
  const standing = ({ value, violations, met }: Candidate, margin = 0): Assessment => ({
    value: value + margin,
    violations: met ? [] : violations,
  });
  return candidates.reduce((best, next) => {
    const margin = Number.isFinite(best.value) ? best.error + ROUNDING * Math.abs(best.value) : 0;
    return isBetter(standing(next), standing(best, margin)) ? next : best;
  });
}

function searchEntry(context: StudyContext, entry: Entry, given: Goal, settings: SearchSettings): Optimum {
  const { scenario } = context;
  if (isSettled(entry, scenario)) return { ...spaceOf(scenario, entry).decode([]), point: [] };
  const { from, start } = settings;
  const goal = inComplements(scenario, given);
  const caches = settings.caches ?? createCaches(context, metricsNeeded(goal));
  const lifted = from ? [] : liftedOptima(context, entry, given, settings);
  const sames = lifted.flatMap(({ same }) => (same ? [same] : []));
  const starts = from
    ? [from]
    : [
        ...sames,
        ...lifted.flatMap(({ promising }) => promising),
        ...ownStarts(scenario, entry, sames),
        ...(start ? [start] : []),
      ];
  const effort = effortFor(context, settings);

  const found = spacesFor(scenario, entry, starts).map(({ space, ridge, encoded }) => {
    const cache = caches(entry, space);
    const contained = sames.flatMap((same) => {
      const point = ridge ? undefined : encoded.get(same);
      return point ? [{ point, unmoved: holds(space, same, point) }] : [];
    });
    const known = from ? [] : cache.points();
    return searchSpace(context, {
      goal,
      space,
      cache,
      starts: [...encoded.values(), ...known],
      contained,
      effort,
      complemented: goal.score !== given.score,
    });
  });
  const candidates = found.flatMap((item) => (item instanceof InputError ? [] : item));
  if (!candidates.length) throw found[0];
  const { space, point, declined, outcome, roughOutcome } = plainestBest(candidates);
  return { ...space.decode(point), point, declined, outcome, roughOutcome };
}

export function cachedOptimum(context: StudyContext, goal: Goal, key: string, search: () => Optimum): Optimum {
  if (optima.get(goal)?.context !== context) optima.set(goal, { context, known: new Map() });
  const known = optima.get(goal)?.known;
  const optimum = known?.get(key) ?? search();
  known?.set(key, optimum);
  return optimum;
}

/** The optimum of an entry that takes all its attachments, the optional ones too. */
export function optimumWithAll(context: StudyContext, entry: Entry, goal: Goal, settings: SearchSettings): Optimum {
  const search = () => searchEntry(context, entry, goal, settings);
  if (settings.from || settings.start) return search();
  return cachedOptimum(context, goal, `${Boolean(settings.rough)} ${entryKey(entry)}`, search);
}
