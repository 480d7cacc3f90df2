// The law of the survivors' capital, year after year, and the largest chance that any one year gives an event.

import { pushed } from "../../../src/numerics/absorbing-chain.js";
import type { Chain } from "./chain.js";

/** A chance below this is the rounding of the chain. */
const NOISE = 1e-14;
/** A share of the survivors that moves no such chance. */
const UNSEEN = 1e-21;
/** The relative change at which a law counts as settled, and at which its further course counts as geometric. */
const CHANGE = { settled: 1e-10, geometric: 2e-2 };
/** The relative error of a chance in the worst year. Extrapolations of its limit must agree more closely. */
export const LIMIT_ERROR = 5e-6;
const AGREED = LIMIT_ERROR / 2;
/** A firm without a top is followed for at least so many years before it counts as moving away from ruin. */
const LEAST_YEARS = 10;
/** The rounds taken year by year, and then at each length of leap, beside one for each state, which is a squaring's cost. */
const ROUNDS = { single: 100, leaping: 16 };
/** No leap is longer than 2 to this power of years. */
const MOST_SQUARINGS = 30;

/** The law of the survivors one step later, or undefined if there are none. */
function surviving(masses: Float64Array, matrix: Float64Array): Float64Array | undefined {
  const next = pushed(masses, matrix, UNSEEN);
  let alive = 0;
  for (let state = 0; state < next.length; state++) alive += next[state] = Math.max(0, next[state]);
  if (!(alive > 0)) return undefined;
  for (let state = 0; state < next.length; state++) next[state] /= alive;
  return next;
}

/** The square, up to a factor that keeps it from underflow. */
function squared(matrix: Float64Array, size: number): Float64Array {
  const square = new Float64Array(matrix.length);
  for (let at = 0; at < matrix.length; at += size) square.set(pushed(matrix.subarray(at, at + size), matrix), at);
  const largest = square.reduce((most, chance) => Math.max(most, chance), Number.MIN_VALUE);
  return square.map((chance) => Math.max(0, chance) / largest);
}

export function meanOver(masses: Float64Array, amounts: Float64Array): number {
  let sum = 0;
  for (let state = 0; state < masses.length; state++) sum += masses[state] * amounts[state];
  return sum;
}

/** The years in which the chain cycles, as a walk by ±1 does in two. The lump at the top of an `open` chain is no cycle. */
function periodOf({ matrix, states: { length: size }, start, escape: escapes }: Chain, open: boolean): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const depths = new Map([[start, 0]]);
  let period = 0;
  for (const [row, depth] of depths) {
    if (open && escapes[row] > 0) continue;
    for (let column = 0; column < size && period !== 1; column++) {
      if (!(matrix[row * size + column] > 0)) continue;
      const known = depths.get(column);
      if (known === undefined) depths.set(column, depth + 1);
      else period = divisor(period, Math.abs(depth + 1 - known));
    }
    if (period === 1) break;
  }
  return period || 1;
}

/** One cycle of years. */
interface Round {
  /** The survivors' law at the start of each. */
  laws: Float64Array[];
  /** The largest relative change of the distribution function since the last round, and its largest rise. */
  change: number;
  rise: number;
}

/**
 * Opens a round, and moves on the distribution function `below` and the `most` that it has been, by which a part of the
 * law that dies away is judged. `order` holds the states by rising capital.
 */
function roundFrom(law: Float64Array, order: number[], below: Float64Array, most: Float64Array): Round {
  let fall = 0;
  let rise = 0;
  for (let place = 0, sum = 0; place < order.length; place++) {
    sum += law[order[place]];
    if (sum > most[place]) most[place] = sum;
    const change = (sum - below[place]) / (most[place] + NOISE);
    if (change > rise) rise = change;
    if (change < fall) fall = change;
    below[place] = sum;
  }
  return { laws: [], change: Math.max(rise, -fall), rise };
}

/** Aitken's limit of the last three terms of a sequence. */
function limitOf(terms: number[], end: number): number {
  const [step, before] = [terms[end] - terms[end - 1], terms[end - 1] - terms[end - 2]];
  if (Math.abs(step) <= NOISE * terms[end]) return terms[end];
  return Math.abs(step) < Math.abs(before) ? terms[end] + (step * step) / (before - step) : Number.NaN;
}

/**
 * Pushes the survivors' law through a chain until it settles on the quasi-stationary law (Darroch and Seneta 1965). Where
 * that is slow, it leaps by powers of the matrix. An `open` chain stands for a rule without a top.
 */
export class Survivors {
  private readonly rounds: Round[] = [];
  private readonly source: Iterator<Round>;

  constructor(
    private readonly chain: Chain,
    private readonly open: boolean,
  ) {
    this.source = this.follow();
  }

  private *follow(): Generator<Round> {
    const { matrix, states, start } = this.chain;
    const size = states.length;
    const period = periodOf(this.chain, this.open);
    const order = Array.from(states.keys()).sort((a, b) => states[a] - states[b]);
    const [below, most] = [new Float64Array(size), new Float64Array(size)];
    let law: Float64Array | undefined = new Float64Array(size);
    law[start] = 1;
    let leap: Float64Array | undefined;
    for (let squarings = 0, left = ROUNDS.single + size; law && squarings <= MOST_SQUARINGS; left--) {
      const round = roundFrom(law, order, below, most);
      for (let year = 0; law && year < period; year++) {
        round.laws.push(law);
        law = surviving(law, matrix);
      }
      yield round;
      if (left === 0) {
        leap = squared(leap ?? matrix, size);
        left = ROUNDS.leaping + (size >> 1);
        squarings++;
      }
      for (let year = 0; law && leap && year < period; year++) law = surviving(law, leap) ?? law;
    }
  }

  private round(index: number): Round | undefined {
    if (index === this.rounds.length) {
      const { done, value } = this.source.next();
      if (!done) this.rounds.push(value);
    }
    return this.rounds[index];
  }

  /** The largest chance of an event in any year, the limit included. `chances` are those of the year after each state. */
  worst(chances: Float64Array): number {
    if (chances.every((chance) => chance <= 0)) return 0;
    const terms: number[] = [];
    let worst = 0;
    for (let index = 0, round = this.round(0); round; round = this.round(++index)) {
      let chance = 0;
      for (const law of round.laws) chance = Math.max(chance, meanOver(law, chances));
      terms.push(chance);
      worst = Math.max(worst, chance);
      const { change, rise } = round;
      if (worst > 1 - NOISE || change < CHANGE.settled) break;
      if (index < 4) continue;
      const last = this.rounds[index - 1];
      if (this.open && index >= LEAST_YEARS && Math.max(rise, last.rise) < CHANGE.settled) break;
      if (!(change < CHANGE.geometric && change < last.change)) continue;
      const yearsToCome = change / (last.change - change);
      const toCome = change * yearsToCome;
      if (chance + 4 * toCome * worst < worst) break;
      const limit = limitOf(terms, index);
      const gap = Math.abs(limit - limitOf(terms, index - 1)) + Math.abs(limit - limitOf(terms, index - 2));
      if (toCome < CHANGE.geometric && gap * Math.max(1, yearsToCome) <= AGREED * limit)
        return Math.min(1, Math.max(worst, limit));
    }
    return worst > 1 - 1e-11 ? 1 : worst;
  }

  /** The survivors' mean of an amount in the long run, over a whole cycle. */
  longRun(amounts: Float64Array): number {
    let mean = Number.NaN;
    for (let index = 0, round = this.round(0); round; round = this.round(++index)) {
      const { laws, change, rise } = round;
      const last = mean;
      mean = laws.reduce((sum, law) => sum + meanOver(law, amounts), 0) / laws.length;
      // A law that moves up for ever never settles, though the mean does.
      const isAway = this.open && index >= LEAST_YEARS && Math.max(rise, Math.abs(mean - last)) < AGREED;
      if (change < AGREED || isAway) break;
    }
    return mean;
  }
}
