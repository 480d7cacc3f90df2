import { mergeAtoms, NO_ATOMS } from "../../distributions/atoms.js";
import type { Atoms, Distribution } from "../../distributions/distribution.js";
import { findRoot } from "../../numerics/roots.js";
import type { Layer, Lottery } from "../treaty.js";
import { cededMean } from "./of-claim.js";

/** What is asked of the law of a year's loss. */
export type LossLaw = Pick<Distribution, "mean" | "survival" | "stopLoss" | "quantile" | "atoms">;

/** A tail this little above 1 − confidence meets it, as 1 − 0.9 is a tenth. An optimal lottery sits on that edge. */
const ROUNDING = { relative: 1e-13, absolute: 4e-16 };

/** A stretch of the loss, of which the insurer keeps the share `kept` on top of the `base` kept below it. */
interface Piece {
  from: number;
  to: number;
  kept: number;
  base: number;
  /** The loss's stop-loss transform at its ends, once it has been read. */
  overFrom: number | undefined;
  overTo: number | undefined;
}

/** One outcome of a treaty's lottery. */
interface Draw {
  probability: number;
  layers: Layer[];
  pieces: Piece[];
}

/** The law of what the insurer keeps of a loss under a treaty. */
export interface Retained extends LossLaw {
  /** The reinsurer's expected payment. */
  ceded: number;
}

/** The stretches on which the retained loss rises. */
function piecesOf(layers: Layer[]): Piece[] {
  const pieces: Piece[] = [];
  let reached = 0;
  let base = 0;
  function add(to: number, kept: number): void {
    if (to > reached && kept > 0) {
      pieces.push({ from: reached, to, kept, base, overFrom: undefined, overTo: undefined });
      base += kept * (to - reached);
    }
    reached = to;
  }
  for (const { from, to, share } of layers.length > 1
    ? layers.toSorted((a, b) => a.from - b.from || a.to - b.to)
    : layers) {
    add(from, 1);
    add(to, 1 - share);
  }
  add(Infinity, 1);
  return pieces;
}

function keptOf(pieces: Piece[], loss: number): number {
  if (loss < 0) return loss;
  const piece = pieces.findLast(({ from }) => from < loss);
  return piece ? piece.base + piece.kept * (Math.min(loss, piece.to) - piece.from) : 0;
}

/** The largest loss of which no more than an amount is kept. */
function lossKeeping(pieces: Piece[], amount: number): number {
  if (amount < 0) return amount;
  for (const { from, to, kept, base } of pieces)
    if (amount < base + kept * (to - from)) return from + (amount - base) / kept;
  return Infinity;
}

/** The least amount from `low` to `high` whose `survival` is at most `tail`, to the last bit, so that atoms are hit exactly. */
function leastMeeting(survival: (amount: number) => number, tail: number, low: number, high: number): number {
  const atLow = survival(low) - tail;
  if (atLow <= 0) return low;
  let fails = low;
  let meets = high;
  function excess(amount: number): number {
    const over = amount === low ? atLow : survival(amount) - tail;
    if (over > 0 && amount < high) {
      fails = Math.max(fails, amount);
      return over;
    }
    meets = Math.min(meets, amount);
    return Math.min(over, -Number.MIN_VALUE);
  }
  // The root finder leaves the last few bits to bisection.
  findRoot(excess, low, high);
  for (let middle = (fails + meets) / 2; fails < middle && middle < meets; middle = (fails + meets) / 2) excess(middle);
  return meets;
}

/** E (kept − amount)⁺ under one draw. */
function keptAbove(loss: LossLaw, pieces: Piece[], amount: number): number {
  const start = lossKeeping(pieces, amount);
  let sum = amount < 0 ? Math.max(0, loss.stopLoss(amount) - loss.stopLoss(0)) : 0;
  for (const piece of pieces) {
    if (start >= piece.to) continue;
    if (start <= piece.from) piece.overFrom ??= loss.stopLoss(piece.from);
    piece.overTo ??= loss.stopLoss(piece.to);
    sum +=
      piece.kept * Math.max(0, (start > piece.from ? loss.stopLoss(start) : Number(piece.overFrom)) - piece.overTo);
  }
  return sum;
}

/** The atoms of one draw: the loss's own, and the years in which a whole stretch of it is ceded. */
function keptAtoms(loss: LossLaw, { probability, layers, pieces }: Draw): Atoms {
  const whole = layers.filter(({ from, to, share }) => share === 1 && from < to);
  const own = loss.atoms;
  const [values, weights] = [new Float64Array(own.values.length), new Float64Array(own.values.length)];
  let size = 0;
  for (let atom = 0; atom < values.length; atom++) {
    const amount = own.values[atom];
    if (whole.some(({ from, to }) => amount > from && amount <= to)) continue;
    values[size] = keptOf(pieces, amount);
    weights[size++] = probability * own.weights[atom];
  }
  return whole.reduce<Atoms>(
    (atoms, { from, to }) => {
      const mass = probability * (loss.survival(from) - loss.survival(to));
      return mass > 0
        ? mergeAtoms(atoms, { values: Float64Array.of(keptOf(pieces, from)), weights: Float64Array.of(mass) })
        : atoms;
    },
    { values: values.subarray(0, size), weights: weights.subarray(0, size) },
  );
}

const quantiles = new WeakMap<LossLaw, { confidence: number; amount: number }>();

/** Every treaty that is tried on a loss asks for the same quantile. */
function grossQuantile(loss: LossLaw, confidence: number): number {
  const last = quantiles.get(loss);
  if (last?.confidence === confidence) return last.amount;
  const amount = loss.quantile(confidence);
  quantiles.set(loss, { confidence, amount });
  return amount;
}

/**
 * The retained loss of any lottery over layers, from the loss's survival function and stop-loss transform alone. For
 * the randomized stop-loss, its VaR is that of equations 3.19 to 3.21 in Cani (2018). No layer reaches below 0,
 * so a gain is kept whole.
 */
export function retainedLoss(loss: LossLaw, { covers }: Lottery): Retained {
  const draws: Draw[] = [];
  let ceded = 0;
  for (const { probability, layers } of covers) {
    if (!(probability > 0)) continue;
    draws.push({ probability, layers, pieces: piecesOf(layers) });
    for (const layer of layers) ceded += probability * cededMean(loss, layer);
  }
  function survival(amount: number): number {
    let sum = 0;
    for (const { probability, pieces } of draws) sum += probability * loss.survival(lossKeeping(pieces, amount));
    return sum;
  }
  let atoms: Atoms | undefined;
  return {
    ceded,
    mean: loss.mean - ceded,
    get atoms() {
      atoms ??= draws.reduce((all, draw) => mergeAtoms(all, keptAtoms(loss, draw)), NO_ATOMS);
      return atoms;
    },
    survival,
    quantile(confidence) {
      const gross = grossQuantile(loss, confidence);
      let low = Infinity;
      let high = -Infinity;
      for (const { pieces } of draws) {
        const kept = keptOf(pieces, gross);
        low = Math.min(low, kept);
        high = Math.max(high, kept);
      }
      const tail = (1 - confidence) * (1 + ROUNDING.relative) + ROUNDING.absolute;
      return low === high ? low : leastMeeting(survival, tail, low, high);
    },
    stopLoss(amount) {
      let sum = 0;
      for (const { probability, pieces } of draws) sum += probability * keptAbove(loss, pieces, amount);
      return sum;
    },
  };
}
