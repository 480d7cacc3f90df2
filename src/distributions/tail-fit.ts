import { maximize } from "../numerics/maximize.js";
import { cumulativeHazard } from "./laws/generalized-pareto.js";
import { standardErrorsAt } from "./likelihood.js";

/** By how much the amounts above a threshold exceed it. */
export interface Excesses {
  sizes: Float64Array;
  /** 1 each by default. */
  weights?: ArrayLike<number>;
  /** 1 for each excess that is censored at a policy limit. */
  censored?: Uint8Array;
}

export interface TailFit {
  shape: number;
  scale: number;
  standardErrors: { shape: number; scale: number };
}

/** Whether a tail may well have no finite mean: its shape is 1 or more, or within its standard error of that. */
export function mayLackMean({ shape, standardErrors }: TailFit): boolean {
  return shape + standardErrors.shape >= 1;
}

/** Two parameters need this many amounts to mean anything. */
export const LEAST_EXCESSES = 3;
/** With fewer excesses, the standard error of the shape is above 0.2 for any power tail. */
export const FEW_EXCESSES = 25;

/** log(1 + shape × the largest excess / scale) is about shape × log(count), and is scanned over this range. */
const SCAN = { from: -15.25, to: 60, step: 0.75 };
/** Only a short list has several peaks. From so many excesses on, the scan takes steps this many times as long. */
const LONG_LIST = { from: 1000, stride: 6 };
/** A peak cannot be placed more closely than the square root of the rounding error. */
const TOLERANCE = 3e-8;
/** Below this shape the likelihood has no bound (Smith 1985). */
const LEAST_SHAPE = -1;
/** The ends of the search for one parameter, when the other is given. */
const MOST_SHAPE = 20;
const LOG_SCALE_RANGE = 50;

/** Σ weight × f(excess), over all the excesses and over the uncensored ones. */
function sums({ sizes, weights, censored }: Excesses, f: (size: number) => number): [number, number] {
  let [all, exact] = [0, 0];
  for (let index = 0; index < sizes.length; index++) {
    const term = (weights ? weights[index] : 1) * f(sizes[index]);
    all += term;
    if (!censored?.[index]) exact += term;
  }
  return [all, exact];
}

/**
 * The generalized Pareto law of largest likelihood, or undefined where there is none. For each ratio shape / scale the
 * best shape is explicit (Grimshaw 1993), so one scan finds every peak. A parameter in `given` is held fixed.
 *
 * @example fitTail({ sizes: danishLossesOverTen }) // { shape: 0.49699…, scale: 6.9754… }
 */
export function fitTail(excesses: Excesses, given: { shape?: number; scale?: number } = {}): TailFit | undefined {
  const largest = excesses.sizes.reduce((most, size) => Math.max(most, size), 0);
  const [, count] = sums(excesses, () => 1);
  if (!(count > 0)) return undefined;

  function logLikelihood(shape: number, logScale: number): number {
    const scale = Math.exp(logScale);
    const [all, exact] = sums(excesses, (size) => cumulativeHazard(shape, scale, size));
    return all < Infinity ? -count * logScale - all - shape * exact : -Infinity;
  }
  function profile(reach: number): { shape: number; scale: number; value: number } {
    const ratio = Math.expm1(reach || Number.EPSILON) / largest;
    const [all, exact] = sums(excesses, (size) => Math.log1p(ratio * size));
    const [shape, scale] = [all / count, all / count / ratio];
    return { shape, scale, value: -count * (Math.log(scale / largest) + 1) - exact };
  }
  function freeFit() {
    const step = SCAN.step * (excesses.sizes.length < LONG_LIST.from ? 1 : LONG_LIST.stride);
    const reaches = Array.from({ length: (SCAN.to - SCAN.from) / step }, (_, at) => SCAN.from + at * step);
    const values = reaches.map((reach) => profile(reach).value);
    return reaches
      .filter((_, at) => values[at] > values[at - 1] && values[at] >= values[at + 1])
      .map((reach) => profile(maximize((at) => profile(at).value, reach - step, reach + step, TOLERANCE, reach).x))
      .filter(({ shape }) => shape > LEAST_SHAPE)
      .sort((a, b) => b.value - a.value)
      .at(0);
  }
  function partialFit({ shape, scale = Number.NaN }: typeof given) {
    if (shape === undefined) {
      const least = Math.max(LEAST_SHAPE, -scale / largest);
      return { scale, shape: maximize((at) => logLikelihood(at, Math.log(scale)), least, MOST_SHAPE, TOLERANCE).x };
    }
    const [low, high] = [Math.log(largest * Math.max(Math.exp(-LOG_SCALE_RANGE), -shape)), Math.log(largest) + 10];
    return { shape, scale: Math.exp(maximize((at) => logLikelihood(shape, at), low, high, TOLERANCE).x) };
  }

  const best = given.shape === undefined && given.scale === undefined ? freeFit() : partialFit(given);
  if (!best) return undefined;
  const { shape, scale } = best;
  const [ofShape, ofLogScale] = standardErrorsAt(logLikelihood, shape, Math.log(scale));
  return { shape, scale, standardErrors: { shape: ofShape, scale: scale * ofLogScale } };
}
