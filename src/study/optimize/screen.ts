// Ranks the programmes of an entry on rough answers. One answer, at the optimum of the most similar programme so far,
// says about how much a programme could be worth. Only those that could matter are then searched.

import { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import { gaugeOf } from "../../search/hints.js";
import { multiplierAt } from "../../search/lagrangian.js";
import { type Assess, type Assessment, isBetter, isFeasible, UNUSABLE, worstViolation } from "../../search/problem.js";
import { sizeOf } from "../../search/subsets.js";
import type { StudyContext } from "../context.js";
import type { Parameters } from "../results.js";
import { assessorOf } from "./assessor.js";
import { middleOf } from "./axis.js";
import { type Optimum, optimumWithAll, type SearchSettings } from "./entry-search.js";
import { assessment, type Goal, inComplements, isLogarithmic, metricsNeeded } from "./goal.js";
import { createCaches, type MetricCaches } from "./metric-cache.js";
import { entryUnder, type Programme, programmeAt } from "./programmes.js";
import { kinksIn, listLength, type Space, spaceOf } from "./space.js";

/** Positions on the cube by the axis's name. Levels in money move with the programme far more than these do. */
interface Place {
  positions: Map<string, number>;
  length?: number;
}

/** A programme's optimum on rough answers. Its parameters leave out what is declined. */
export interface Screened extends Assessment {
  programme: Programme;
  optimum: Optimum;
  place: Place;
}

interface Glance extends Assessment {
  from?: Parameters;
}

/** A glance is taken to fall short by at least this share of the score, and by this many times the most that one has. */
const SHORTFALL = { least: 0.005, factor: 2 };
/** The price of a limit in another programme is within this factor of the leader's. */
const PRICE_SPREAD = 2;
/** Optima that lie further apart on the cube may be different peaks, and a glance is taken from each. */
const OTHER_PEAK = 0.15;
/** Where the inside of the cube is looked at from a corner, and the share of a peak's score that those looks may miss. */
const INSIDE = { ticks: [0.12, 0.22, 0.32, 0.42], shortfall: 0.03 };

/** Best first. Of equals, the one that takes less. */
export function byMerit(first: Screened, second: Screened): number {
  const order = Number(isBetter(second, first)) - Number(isBetter(first, second));
  return order || sizeOf(first.programme) - sizeOf(second.programme);
}

export class Screen {
  /** By the programme that was searched. Its optimum may make no use of an attachment, and then stands for a smaller one. */
  private readonly searched = new Map<Programme, Screened | undefined>();
  private readonly found = new Map<Programme, Screened>();
  private readonly glances = new Map<Programme, Glance>();
  /** The optima that a scan found. */
  private readonly peaks: Place[] = [];
  private readonly goal: Goal;
  private readonly caches: MetricCaches;
  private readonly logarithmic: boolean;
  private readonly gauge: (value: number) => number;
  private priced?: { leader: Screened; multiplier: number };
  private worstShortfall = 0;
  leader?: Screened;
  /** Why the first programme without an answer had none. */
  fault?: InputError;

  constructor(
    private readonly context: StudyContext,
    private readonly entry: Entry,
    private readonly given: Goal,
    private readonly shared?: MetricCaches,
  ) {
    this.goal = inComplements(context.scenario, given);
    this.caches = shared ?? createCaches(context, metricsNeeded(this.goal));
    this.logarithmic = isLogarithmic(context.scenario, this.goal);
    this.gauge = gaugeOf({ logarithmic: this.logarithmic });
  }

  /** Best first. */
  ranked(): Screened[] {
    return [...this.found.values()].sort(byMerit);
  }

  /** How many programmes have had an answer. */
  get tried(): number {
    return new Set([...this.searched.keys(), ...this.glances.keys()]).size;
  }

  /** The best so far among some programmes. */
  bestAmong(programmes: Programme[]): Screened | undefined {
    return programmes.flatMap((one) => this.found.get(one) ?? this.searched.get(one) ?? []).sort(byMerit)[0];
  }

  scan(programme: Programme): Screened | undefined {
    const screened = this.search(programme, { rough: true, caches: this.shared });
    if (screened && this.peaks.every((peak) => areApart(peak, screened.place))) this.peaks.push(screened.place);
    return screened;
  }

  climb(programme: Programme, from: Parameters): Screened | undefined {
    return this.search(programme, { rough: true, from, caches: this.caches });
  }

  /** Searches up to `most` of the programmes that may be as good as the `rival` that each has by then, the likeliest first. */
  race(programmes: Programme[], rival: (programme: Programme) => Screened | undefined, most = Infinity): void {
    const multiplier = this.multiplier();
    const open = () => [...new Set(programmes)].filter((programme) => !this.searched.has(programme));
    for (const programme of this.isCornered() ? open() : [])
      if (!this.isBehind(this.hopeInside(programme, multiplier), rival(programme), INSIDE.shortfall))
        this.scan(programme);
    const isMet = !this.leader || isFeasible(this.leader);
    let waiting = open()
      .map((programme) => {
        const glance = this.glance(programme);
        const hope = this.hopeOf(glance, multiplier);
        return { programme, hope, rank: isMet ? hope : -worstViolation(glance) };
      })
      .sort((a, b) => Math.sign(b.rank - a.rank) || 0);
    let left = most;
    // What was passed over gets another chance whenever a glance proves worse than any before.
    for (let allowed = -1; allowed < this.worstShortfall; ) {
      allowed = this.worstShortfall;
      waiting = waiting.filter(({ programme, hope }) => {
        if (left === 0 || this.isBehind(hope, rival(programme))) return true;
        left--;
        const { from } = this.glance(programme);
        const screened = (from && this.climb(programme, from)) ?? this.scan(programme);
        const shortfall = screened && isFeasible(screened) ? this.gauge(screened.value) - hope : 0;
        if (shortfall < Infinity) this.worstShortfall = Math.max(this.worstShortfall, shortfall);
        return false;
      });
    }
  }

  /** A leader in a corner of the cube, as one that pays out all it has, says nothing of where other programmes peak. */
  private isCornered(): boolean {
    const { leader, peaks } = this;
    if (!leader || !peaks.length || !isFeasible(leader)) return false;
    const { point } = leader.optimum;
    return point.length > 0 && point.every((at) => at % 1 === 0) && leader.value < Infinity;
  }

  private hopeInside(programme: Programme, multiplier: number): number {
    const { positions, length } = (this.leader as Screened).place;
    const places = INSIDE.ticks.map((at) => ({
      length,
      positions: new Map([...positions.keys()].map((name) => [name, at])),
    }));
    const glances = places.flatMap((place) => this.glancesFrom(programme, place));
    return Math.max(...glances.map((glance) => this.hopeOf(glance, multiplier)));
  }

  private isBehind(hope: number, rival?: Screened, share = SHORTFALL.least): boolean {
    if (!rival || !isFeasible(rival)) return false;
    const bar = this.gauge(rival.value);
    const least = share * (this.logarithmic ? 1 : Math.abs(bar));
    return bar === Infinity || hope + Math.max(least, SHORTFALL.factor * this.worstShortfall) < bar;
  }

  /** What a glance would be worth on its limit: room counts at a high price, and a miss at a low one. */
  private hopeOf(glance: Glance, multiplier: number): number {
    const miss = worstViolation(glance);
    const hope = this.gauge(glance.value) - multiplier * miss * (miss > 0 ? 1 / PRICE_SPREAD : PRICE_SPREAD);
    return glance.from && !Number.isNaN(hope) ? hope : Infinity;
  }

  /** The price of the limit that binds the leader, or 0. */
  private multiplier(): number {
    const { leader } = this;
    if (!leader) return 0;
    if (this.priced?.leader !== leader) {
      const multiplier = this.attempt(() => {
        const { assess, point } = this.pointAt(leader.programme, leader.place);
        const free = [...point.keys()].filter((axis) => point[axis] % 1 !== 0);
        return multiplierAt(assess, assess(point), free, this.gauge);
      });
      this.priced = { leader, multiplier: multiplier ?? 0 };
    }
    return this.priced.multiplier;
  }

  private pointAt(
    programme: Programme,
    { positions, length }: Place,
  ): { space: Space; assess: Assess; point: number[] } {
    const entry = entryUnder(this.entry, programme);
    const space = spaceOf(this.context.scenario, entry, { length });
    // The terms of an attachment that is new here start where they are best so far.
    const elsewhere = (name: string) => this.ranked().find(({ place }) => place.positions.has(name));
    const point = space.axes.map(
      (axis) => positions.get(axis.name) ?? elsewhere(axis.name)?.place.positions.get(axis.name) ?? middleOf(axis),
    );
    return { space, point, assess: assessorOf(this.goal, this.caches(entry, space)).rough };
  }

  /** At a place, and on the next kink above it: just short of a jump, a programme looks far worse than it is. */
  private glancesFrom(programme: Programme, place: Place): Glance[] {
    const glances = this.attempt(() => {
      const { space, assess, point } = this.pointAt(programme, place);
      const kinks = kinksIn(space);
      const onKinks = point.flatMap((at, axis) => {
        const next = Math.min(...kinks(point, axis).large.filter((kink) => kink > at));
        return next < at + OTHER_PEAK ? [point.with(axis, next)] : [];
      });
      return [point, ...onKinks]
        .map(assess)
        .filter(({ value }) => value > -Infinity)
        .map((trial) => ({ ...trial, from: space.decode(trial.point).parameters }));
    });
    return glances ?? [];
  }

  private glance(programme: Programme): Glance {
    const known = this.glances.get(programme);
    if (known) return known;
    let nearest = this.leader;
    for (const other of this.found.values()) if (nearest && isNearer(programme, other, nearest)) nearest = other;
    const own = nearest ? [nearest.place] : [];
    const places = [...own, ...this.peaks.filter((peak) => own.every((place) => areApart(peak, place)))];
    const trials = places.flatMap((place) => this.glancesFrom(programme, place));
    const multiplier = this.priced?.multiplier ?? 0;
    const glance = trials.length
      ? trials.reduce((a, b) => (this.hopeOf(b, multiplier) > this.hopeOf(a, multiplier) ? b : a))
      : UNUSABLE;
    this.glances.set(programme, glance);
    return glance;
  }

  private search(asked: Programme, settings: SearchSettings): Screened | undefined {
    const screened = this.attempt((): Screened => {
      const entry = entryUnder(this.entry, asked);
      const optimum = optimumWithAll(this.context, entry, this.given, settings);
      const { parameters } = optimum;
      const programme = programmeAt(this.entry, parameters);
      const length = listLength(parameters);
      const used = entryUnder(this.entry, programme);
      const space = spaceOf(this.context.scenario, used, { length });
      const point = space.encode(parameters);
      const outcome = optimum.roughOutcome ?? this.caches(used, space).rough(point);
      if (outcome instanceof InputError) throw outcome;
      const positions = new Map(space.axes.map(({ name }, axis) => [name, point[axis]]));
      return {
        ...assessment(this.goal, outcome.metrics),
        programme,
        optimum: { ...optimum, roughOutcome: outcome },
        place: { positions, length },
      };
    });
    this.searched.set(asked, screened ?? this.searched.get(asked));
    if (!screened) return undefined;
    const known = this.found.get(screened.programme);
    if (known && !isBetter(screened, known)) return known;
    this.found.set(screened.programme, screened);
    if (!this.leader || byMerit(screened, this.leader) < 0) this.leader = screened;
    return screened;
  }

  private attempt<Value>(work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault ??= error;
      return undefined;
    }
  }
}

/** A programme that misses the limits ends wherever it misses them least, and is a start only while no other meets them. */
function isNearer(programme: Programme, first: Screened, second: Screened): boolean {
  if (isFeasible(first) !== isFeasible(second)) return isFeasible(first);
  return (sizeOf(programme ^ first.programme) - sizeOf(programme ^ second.programme) || byMerit(first, second)) < 0;
}

function areApart(first: Place, second: Place): boolean {
  if (first.length !== second.length) return true;
  return [...first.positions].some(([name, at]) => Math.abs(at - (second.positions.get(name) ?? at)) > OTHER_PEAK);
}
