// P(τ ≤ t) from its Laplace transform, E e^(−sτ) / s. Every s uses one mesh, so that the inversion is smooth.
import { over } from "../../../../src/numerics/complex.js";
import { abscissa, type Inverter, laplaceInverter, SHARED_TIMES } from "../../../../src/numerics/invert-laplace.js";
import type { OneFirm } from "../../model.js";
import type { Solved } from "../problems.js";
import { ruinProblem } from "../problems.js";
import { FEWEST_CELLS, type Needs } from "./cell-sizes.js";
import type { Functional } from "./solve-on-meshes.js";
import type { Sweep } from "./sweep.js";

/** The inversion's share of the tolerance. */
const INVERSION_SHARE = 1 / 4;
/** The inversion amplifies the mesh's errors by some 11 e-folds, and resolves chances down to 23 more. */
const DECAY_FOLLOWED = 40;
/** A year is not computed if the chance to reach it is under this many times that chance's error. */
const RESOLVED = 1e4;
/** The relative error at which years are compared, to see which may be the worst. */
const SCREENING = 0.02;
/** No year is much worse than a first one with this chance of ruin. Resolving the rest would take most of a scan's time. */
const ALL_BUT_CERTAIN = 0.99;
/**
 * Until this many claims are expected, claims of fixed sizes leave kinks in the curve, which only high frequencies show.
 * Such a time shares its transform values only with those that it is this share of.
 */
const KINKED = { claims: 20, shared: 0.5 };
/** An absolute error that a simulation would beat with a few thousand paths. */
const USELESS = 0.01;

/** The mesh for times up to the longest. The transform is also needed well off the real axis, hence twice the abscissa. */
export function horizonNeeds(longest: number): Needs {
  return {
    discount: 2 * abscissa(longest),
    decayFromZero: DECAY_FOLLOWED,
    decayFromStart: 0,
    extraGrowth: 0,
    roughCells: FEWEST_CELLS.any,
  };
}

function ruinInverter(sweep: Sweep, longest: number): Inverter {
  const problem = ruinProblem(abscissa(longest));
  return laplaceInverter((s) => over(sweep(problem, s), s), longest);
}

/** For each time, the longest of those that it can share its transform values with. */
export function longestShared(model: OneFirm, times: number[]): number[] {
  const longest = new Map<number, number>();
  let current = Infinity;
  for (const time of times.toSorted((a, b) => b - a)) {
    const kinked =
      model.type === "compound-poisson" &&
      model.claims.atoms.values.length > 0 &&
      model.claimRate * time < KINKED.claims;
    if (time < (kinked ? KINKED.shared : SHARED_TIMES) * current * (1 - 1e-9)) current = time;
    longest.set(time, current);
  }
  return times.map((time) => longest.get(time) ?? time);
}

/** The chance of ruin by each of some times, which share the transform's values on each mesh. */
export function horizonFunctionals(times: number[], tolerance: number): Functional[] {
  const longest = Math.max(...times);
  const inverters = new WeakMap<Sweep, Inverter>();
  return times.map((time) => (sweep) => {
    const invert = inverters.get(sweep) ?? ruinInverter(sweep, longest);
    inverters.set(sweep, invert);
    return invert(time, (chance) => INVERSION_SHARE * tolerance * Math.abs(chance));
  });
}

/** The chance of ruin in each year given survival to its start, as far as that survival is resolved. */
function yearlyChances(years: number, ruinBy: (year: number) => Solved): Solved[] {
  const chances: Solved[] = [];
  for (let year = 1, before = { value: 0, error: 0 }; year <= years; year++) {
    const alive = 1 - before.value;
    if (!(alive > RESOLVED * before.error)) break;
    const by = ruinBy(year);
    chances.push({ value: (by.value - before.value) / alive, error: (by.error + before.error) / alive });
    before = by;
  }
  return chances;
}

/** The worst year, from the chances of ruin by each year's end. Survival below 1e-6 is lost in their errors. */
export function worstYearOf(chances: number[]): number {
  const yearly = yearlyChances(chances.length, (year) => ({ value: chances[year - 1], error: 1e-6 / RESOLVED }));
  return Math.max(...yearly.map(({ value }) => value));
}

const least = ({ value, error }: Solved): number => value - error;
const most = ({ value, error }: Solved): number => value + error;

/**
 * The largest chance of ruin in any of some years, given survival to its start. Early years need the most terms, so all
 * are first screened, and only those that may be the worst get every digit. Years that the firm hardly ever reaches
 * cannot be resolved; the error allows for the yearly chance to rise through them as it last did.
 */
export function worstYearFunctional(model: OneFirm, years: number, tolerance: number, rough: boolean): Functional {
  const longest = longestShared(
    model,
    Array.from({ length: years }, (_, year) => year + 1),
  );
  return (sweep) => {
    const inverters = Object.fromEntries([...new Set(longest)].map((time) => [time, ruinInverter(sweep, time)]));
    const ruinBy = (year: number, share: number, scale: number): Solved =>
      inverters[longest[year - 1]](
        year,
        (chance) => (1 - chance) * Math.min(1 / (2 * RESOLVED), share * Math.max(scale, chance / year)),
      );
    const screen = (year: number): Solved => inverters[longest[year - 1]](year, (chance) => SCREENING * chance);
    // The first year's own chance would lie below the worst year of a safer rule, and a search would take that dip for a peak.
    if (rough && screen(1).value > ALL_BUT_CERTAIN) return { value: 1, error: 1 - ALL_BUT_CERTAIN };
    // The worst year is at least as bad as the mean one.
    const mean = screen(years).value / years;
    const screened = yearlyChances(years, (year) => ruinBy(year, SCREENING, mean));
    const bar = Math.max(...screened.map(least));
    const matters = (year: number): boolean => screened.slice(year - 1, year + 1).some((chance) => most(chance) >= bar);
    const chances = yearlyChances(years, (year) =>
      ruinBy(year, matters(year) ? (INVERSION_SHARE * tolerance) / 2 : SCREENING, Math.max(mean, bar)),
    );
    const worst = chances.reduce((sofar, chance) => (least(chance) > least(sofar) ? chance : sofar));
    const [last, previous = last] = chances.toReversed();
    const unseen = last.value + (years - chances.length) * Math.max(0, last.value - previous.value);
    const highest = Math.min(1, Math.max(unseen, ...chances.map(most)));
    return { value: worst.value, error: Math.max(worst.error, highest - worst.value) };
  };
}

/** Where ruin comes at an all but certain date, the transform cannot be inverted, and a simulation does far better. */
export function isUsable({ error }: Solved): boolean {
  return error < USELESS;
}
