import type { LossLaw } from "../layers/loss-law.js";
import type { AnnualTreaty, Layer } from "../model.js";

/** A tail this little above 1 − confidence meets it, as 1 − 0.9 is a tenth. An optimal lottery sits on that edge. */
const ROUNDING = { relative: 1e-13, absolute: 4e-16 };

/** A stretch of the loss, of which the insurer keeps the share `kept` on top of the `base` kept below it. */
interface Piece {
  from: number;
  to: number;
  kept: number;
  base: number;
}

/** The law of what the insurer keeps of a loss under a treaty. */
export interface Retained {
  /** The reinsurer's expected payment. */
  ceded: number;
  survival(amount: number): number;
  valueAtRisk(confidence: number): number;
  /** The expected part of the retained loss above an amount. */
  stopLoss(amount: number): number;
}

/** The stretches on which the retained loss rises. */
function piecesOf(layers: Layer[]): Piece[] {
  const pieces: Piece[] = [];
  let [reached, base] = [0, 0];
  function add(to: number, kept: number): void {
    if (to > reached && kept > 0) {
      pieces.push({ from: reached, to, kept, base });
      base += kept * (to - reached);
    }
    reached = to;
  }
  for (const { from, to, share } of layers.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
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
  const piece = pieces.find(({ from, to, kept, base }) => amount < base + kept * (to - from));
  return piece ? piece.from + (amount - piece.base) / piece.kept : Infinity;
}

/** The least amount from `low` to `high` at which `holds` is true, to the last bit, so that atoms are hit exactly. */
function leastWhere(holds: (amount: number) => boolean, low: number, high: number): number {
  if (holds(low)) return low;
  let [fails, meets] = [low, high];
  for (let middle = (fails + meets) / 2; fails < middle && middle < meets; middle = (fails + meets) / 2) {
    if (holds(middle)) meets = middle;
    else fails = middle;
  }
  return meets;
}

/**
 * The retained loss of any lottery over layers, from the loss's survival function and stop-loss transform alone. For
 * the randomized stop-loss, its VaR is that of equations 3.19 to 3.21 in Cani (2018). No layer reaches below 0,
 * so a gain is kept whole.
 */
export function retainedLoss(loss: LossLaw, { covers }: AnnualTreaty): Retained {
  const draws = covers
    .filter(({ probability }) => probability > 0)
    .map((cover) => ({ ...cover, pieces: piecesOf(cover.layers) }));
  const expected = (value: (draw: (typeof draws)[number]) => number): number =>
    draws.reduce((sum, draw) => sum + draw.probability * value(draw), 0);
  const between = (from: number, to: number): number =>
    from < to ? Math.max(0, loss.stopLoss(from) - loss.stopLoss(to)) : 0;
  const survival = (amount: number): number => expected(({ pieces }) => loss.survival(lossKeeping(pieces, amount)));
  return {
    ceded: expected(({ layers }) => layers.reduce((sum, { from, to, share }) => sum + share * between(from, to), 0)),
    survival,
    valueAtRisk(confidence) {
      const gross = loss.quantile(confidence);
      const amounts = draws.map(({ pieces }) => keptOf(pieces, gross));
      const [low, high] = [Math.min(...amounts), Math.max(...amounts)];
      const tail = (1 - confidence) * (1 + ROUNDING.relative) + ROUNDING.absolute;
      return low === high ? low : leastWhere((amount) => survival(amount) <= tail, low, high);
    },
    stopLoss: (amount) =>
      expected(({ pieces }) => {
        const start = lossKeeping(pieces, amount);
        return pieces.reduce(
          (sum, { from, to, kept }) => sum + kept * between(Math.max(from, start), to),
          between(amount, 0),
        );
      }),
  };
}
