import type { Yearly, YearlyPolicy } from "../model.js";
import { Motion } from "../motion.js";
import { keeper, MarkovState } from "../year-end.js";

/** The firm as a Markov chain on the capital that it keeps. Each array has an entry for each state. */
export interface Chain {
  states: Float64Array;
  /** The state at time 0. */
  start: number;
  /** By rows: the chance of each state a year later. */
  matrix: Float64Array;
  /** The chance of ruin within the year. */
  ruin: Float64Array;
  /** The chance that the year ends below the capital requirement, before any fresh capital. */
  breach: Float64Array;
  /** What is expected at the year's end: the dividend, the capital put in, and the chance that any is. */
  dividend: Float64Array;
  injection: Float64Array;
  injecting: Float64Array;
  /** The chance that the year ends with a dividend. */
  paying: Float64Array;
  /** The highest state. Capital beyond it counts as that state's, and `excess` is the expected rest. */
  top: number;
  excess: Float64Array;
  /** The chance of getting that far. */
  escape: Float64Array;
}

export function emptyChain(states: number[], start: number, top: number): Chain {
  const size = states.length;
  const column = size * Float64Array.BYTES_PER_ELEMENT;
  const buffer = new ArrayBuffer(column * (size + 9));
  const part = (index: number, count = size) => new Float64Array(buffer, column * index, count);
  const held = part(0);
  for (let state = 0; state < size; state++) held[state] = states[state];
  return {
    states: held,
    start,
    top,
    ruin: part(1),
    dividend: part(2),
    injection: part(3),
    injecting: part(4),
    excess: part(5),
    escape: part(6),
    breach: part(7),
    paying: part(8),
    matrix: part(9, size * size),
  };
}

/** Amounts of capital with their numbers, where amounts within a tie are one. */
export class StateSet {
  readonly values: number[] = [];
  private readonly numbers = new Map<number, number>();

  constructor(private readonly tie: number) {}

  find(value: number): number | undefined {
    const key = Math.round(value / this.tie);
    return this.numbers.get(key) ?? this.numbers.get(key - 1) ?? this.numbers.get(key + 1);
  }

  add(value: number): number {
    const known = this.find(value);
    if (known !== undefined) return known;
    this.numbers.set(Math.round(value / this.tie), this.values.length);
    return this.values.push(value) - 1;
  }
}

/** The surplus and the capital kept, a year after `held` was kept and `result` was earned. */
export function stepper(
  model: Yearly,
  policy: YearlyPolicy,
): (held: number, result: number) => [surplus: number, kept: number] {
  const [keep, motion] = [keeper(model, policy), new Motion(model)];
  return (held, result) => {
    const surplus = motion.surplus(held, result);
    return [surplus, keep(new MarkovState(surplus, motion.profit(held, surplus)))];
  };
}
