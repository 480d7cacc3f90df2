// The best programme among an entry's optional attachments, with its strategy's parameters.

import type { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import { BINDING } from "../../search/lagrangian.js";
import { type Assessment, isBetter, isFeasible, worstViolation } from "../../search/problem.js";
import { allSubsets, type Conflicts, flips, fullSubsets, has, sizeOf, swaps } from "../../search/subsets.js";
import { measureEntry, type StudyContext } from "../context.js";
import type { Parameters } from "../results.js";
import { type Optimum, optimumWithAll, type SearchSettings } from "./entry-search.js";
import { assessment, constraintStatuses, type Goal, inComplements, metricsNeeded } from "./goal.js";
import { conflictsOf, entryUnder, optionalOf, type Programme, programmeAt, withDeclined } from "./programmes.js";
import { byMerit, Screen, type Screened } from "./screen.js";
import { isAllGiven } from "./space.js";

/** Ten quotes allow no more than 1,024 programmes, and so many are all screened. */
const MOST_SCREENED = { usual: 1024, rough: 16 };
/** Among neighbours, the most that are searched for one move, and around the leader. */
const MOST_CLIMBED = { move: 4, leader: 32 };
/** The programmes that are reported: the best, and the next best. */
const LEADERS = 4;
/** A rough score is taken to be off by at least this share, and by this many times the most that one has been. */
const ROUGH_ERROR = { least: 5e-4, factor: 3 };
/** Where more programmes than this are too close to rank, they are as good as each other. */
const MOST_FINISHED = 12;

/** What a thorough search learns beside the best programme. */
interface Field {
  /** How many programmes were scored, and whether those are all. */
  tried: number;
  exhaustive: boolean;
  /** The next best, each with whether it was found on full answers. */
  next: { optimum: Optimum; finished: boolean }[];
  /** For each optional attachment's key, the best programme that decides the other way on it. */
  reversed: Record<string, Parameters>;
}

export type BestProgramme = Optimum & { field?: Field };

type Move = (conflicts: Conflicts, programme: Programme) => Programme[];

/** Moves to the best neighbour for as long as that gains. Each later kind of move is tried when the earlier gain nothing. */
function ascend(
  screen: Screen,
  conflicts: Conflicts,
  start: Screened | undefined,
  moves: Move[],
  allowed: (programme: Programme) => boolean = () => true,
): void {
  for (let [here, kind] = [start, 0]; here && kind < moves.length; ) {
    const near = moves[kind](conflicts, here.programme).filter(allowed);
    const all = [here.programme, ...near];
    screen.race(near, () => screen.bestAmong(all), MOST_CLIMBED.move);
    const next = screen.bestAmong(all) as Screened;
    kind = byMerit(next, here) < 0 && allowed(next.programme) ? 0 : kind + 1;
    if (kind === 0) here = next;
  }
}

/** The best programme so far that decides otherwise than the leader on an attachment. */
function reversal(ranked: Screened[], item: number): Screened | undefined {
  return ranked.find(({ programme }) => has(programme ^ ranked[0].programme, item));
}

/** Screens some programmes for all that is reported: the leaders, and the best with each decision reversed. */
function raceForPlaces(screen: Screen, conflicts: Conflicts, programmes: Programme[], most?: number): void {
  screen.race(
    programmes,
    (programme) => {
      const ranked = screen.ranked();
      const differing = [...conflicts.keys()].filter((item) => has(programme ^ (ranked[0]?.programme ?? 0), item));
      const rivals = [ranked[LEADERS - 1], ...differing.map((item) => reversal(ranked, item))];
      return rivals.every((rival) => rival !== undefined) ? rivals.sort(byMerit).at(-1) : undefined;
    },
    most,
  );
}

/** Terms that are searched may have several peaks, so each programme beside the leader that has such terms is scanned. */
function scanOpenTerms(entry: Entry, screen: Screen, conflicts: Conflicts): void {
  const isOpen = (programme: Programme) => !optionalOf(entryUnder(entry, programme)).every(isAllGiven);
  for (let scanned: Screened | undefined; screen.leader && screen.leader.programme !== scanned?.programme; ) {
    scanned = screen.leader;
    for (const programme of [scanned.programme, ...flips(conflicts, scanned.programme)].filter(isOpen))
      screen.scan(programme);
  }
}

/** Screens from scratch, and returns whether every programme was. A `rough` search screens all of a few only. */
function screenAfresh(entry: Entry, screen: Screen, { rough, places }: SearchSettings): boolean {
  const conflicts = conflictsOf(entry);
  const all = allSubsets(conflicts, rough ? MOST_SCREENED.rough : MOST_SCREENED.usual);
  const starts = [...new Set([0, ...fullSubsets(conflicts)])].map((programme) => screen.scan(programme));
  for (const start of all ? [screen.leader] : starts) ascend(screen, conflicts, start, all ? [flips] : [flips, swaps]);
  scanOpenTerms(entry, screen, conflicts);
  if (all && places) raceForPlaces(screen, conflicts, all);
  else if (all) screen.race(all, () => screen.leader);
  if (all || rough) return Boolean(all);
  // A decision that is forced the other way leads to other programmes, and now and then to a better one than the leader.
  for (let leader: Screened | undefined; screen.leader && screen.leader !== leader; ) {
    leader = screen.leader;
    const { programme: best } = leader;
    raceForPlaces(screen, conflicts, [...flips(conflicts, best), ...swaps(conflicts, best)], MOST_CLIMBED.leader);
    for (const item of conflicts.keys()) {
      const start = screen.ranked().find(({ programme }) => has(programme ^ best, item));
      ascend(screen, conflicts, start, [flips], (programme) => has(programme ^ best, item));
    }
  }
  return false;
}

function whole(entry: Entry, optimum: Optimum): Optimum {
  return { ...optimum, parameters: withDeclined(entry, optimum.parameters) };
}

interface Finished extends Assessment {
  screened: Screened;
  optimum: Optimum;
}

/** Searches the leaders on full answers, until the rest are behind by more than the rough answers' error. Best first. */
function finishLeaders(
  context: StudyContext,
  entry: Entry,
  given: Goal,
  ranked: Screened[],
  finish: (leader: Screened) => Optimum,
): Finished[] {
  const goal = inComplements(context.scenario, given);
  const finished: Finished[] = [];
  let error = ROUGH_ERROR.least;
  function isContender(screened: Screened): boolean {
    const [best] = finished;
    if (!best) return true;
    // A limit that is just missed on rough answers may be met on full ones.
    if (worstViolation(screened) > BINDING) return false;
    return !isFeasible(best) || screened.value + error * Math.abs(screened.value) > best.value;
  }
  for (const screened of ranked) {
    if (finished.length === MOST_FINISHED || !isContender(screened)) continue;
    const optimum = finish(screened);
    const { metrics } =
      optimum.outcome ?? measureEntry(context, entry, withDeclined(entry, optimum.parameters), metricsNeeded(goal));
    const { value, violations } = assessment(goal, metrics);
    const isMet = constraintStatuses(goal, metrics).every(({ met }) => met);
    finished.push({
      value,
      violations: isMet ? [] : violations,
      screened,
      optimum: { roughOutcome: screened.optimum.roughOutcome, ...optimum },
    });
    if (isMet && isFeasible(screened))
      error = Math.max(error, ROUGH_ERROR.factor * Math.abs(value / screened.value - 1) || 0);
    const size = ({ optimum: { parameters } }: Finished) => sizeOf(programmeAt(entry, parameters));
    finished.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)) || size(a) - size(b));
  }
  return finished;
}

function fieldOf(entry: Entry, ranked: Screened[], finished: Finished[]): Pick<Field, "next" | "reversed"> {
  const rest = ranked.filter((screened) => !finished.some((other) => other.screened === screened));
  const all = [...finished.filter(isFeasible), ...rest, ...finished.filter((one) => !isFeasible(one))].map((one) => ({
    optimum: whole(entry, one.optimum),
    programme: programmeAt(entry, one.optimum.parameters),
    finished: "screened" in one,
    feasible: isFeasible(one),
  }));
  const best = programmeAt(entry, finished[0].optimum.parameters);
  const isNew = (programme: Programme, place: number) =>
    programme !== best && all.findIndex((other) => other.programme === programme) === place;
  const reversed = optionalOf(entry).flatMap(({ key }, item) => {
    const other = all.find(({ programme }) => has(programme ^ best, item));
    return other ? [[key, other.optimum.parameters]] : [];
  });
  return {
    next: all.filter(({ programme, feasible }, place) => feasible && isNew(programme, place)).slice(0, LEADERS - 1),
    reversed: Object.fromEntries(reversed),
  };
}

export function searchRenewal(
  context: StudyContext,
  entry: Entry,
  goal: Goal,
  settings: SearchSettings,
): BestProgramme {
  const solve = (taken: Entry, own: SearchSettings): Optimum => optimumWithAll(context, taken, goal, own);
  const { from, rivals = [], stay, rough, caches } = settings;
  if (from && stay && !rivals.length) return whole(entry, solve(entryUnder(entry, programmeAt(entry, from)), settings));

  const screen = new Screen(context, entry, goal, caches);
  for (const start of from ? [from, ...rivals] : []) screen.climb(programmeAt(entry, start), start);
  if (from && !stay) ascend(screen, conflictsOf(entry), screen.leader, [flips]);
  const exhaustive = !from && screenAfresh(entry, screen, settings);
  const ranked = screen.ranked();
  if (!ranked.length) throw screen.fault as InputError;
  if (rough) return whole(entry, ranked[0].optimum);

  const finished = finishLeaders(context, entry, goal, ranked, ({ programme, optimum: { parameters } }) =>
    solve(entryUnder(entry, programme), from ? { from: parameters, caches } : { start: parameters, caches }),
  );
  return {
    ...whole(entry, finished[0].optimum),
    field: { tried: screen.tried, exhaustive, ...fieldOf(entry, ranked, finished) },
  };
}
