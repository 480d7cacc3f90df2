import type { DividendPolicy, Zone } from "../dividend-policy.js";
import { income, type OneFirm } from "../model.js";

/** constant + slope × surplus. */
export interface Line {
  constant: number;
  slope: number;
}

export function lineAt({ constant, slope }: Line, surplus: number): number {
  return constant + slope * surplus;
}

/** A stretch of surplus under one rule. In the compound Poisson model the drift has one sign throughout it. */
export interface Piece {
  from: number;
  to: number;
  /** Set when the surplus is paid down at once; the drift and payout are then not used. */
  payDownTo?: number;
  /** Between claims, after dividends. */
  drift: Line;
  payout: Line;
  /** The sign of the drift: 0 also for a lump sum. */
  heading: number;
  /** Whether the drift vanishes at `from`. */
  stillAtStart: boolean;
}

function piecesOfZone(model: OneFirm, zone: Zone, to: number): Piece[] {
  const { from } = zone;
  const payout = "rate" in zone ? { constant: zone.rate, slope: zone.share ?? 0 } : { constant: 0, slope: 0 };
  const drift = { constant: income(model) - payout.constant, slope: model.interest - payout.slope };
  const piece = { from, to, drift, payout, heading: 0, stillAtStart: false };
  if ("payDownTo" in zone) return [{ ...piece, payDownTo: zone.payDownTo }];
  const still = -drift.constant / drift.slope;
  const ahead = Math.sign(drift.slope);
  if (model.type === "compound-poisson" && still > from && still < to) {
    return [
      { ...piece, to: still, heading: -ahead },
      { ...piece, from: still, heading: ahead, stillAtStart: true },
    ];
  }
  const start = Math.sign(lineAt(drift, from));
  return [{ ...piece, heading: start || ahead, stillAtStart: start === 0 }];
}

/** Whether a surplus that comes from below can get past the start of a piece. */
function admits(model: OneFirm, piece: Piece): boolean {
  return model.type === "brownian" ? piece.payDownTo === undefined : piece.heading > 0 && !piece.stillAtStart;
}

/**
 * The part of a policy that the surplus can reach, from 0 upward. Where the surplus is bounded, the last piece ends at
 * that bound, and may have no width.
 */
export function reachablePieces(model: OneFirm, { zones }: DividendPolicy): Piece[] {
  const all: Zone[] = [{ from: 0, rate: 0 }, ...zones];
  const pieces = all.flatMap((zone, index) => {
    const to = all[index + 1]?.from ?? Infinity;
    return zone.from < to ? piecesOfZone(model, zone, to) : [];
  });
  const { surplus } = model;
  const last = pieces.findIndex((piece) => {
    if (piece.to <= surplus) return false;
    return piece.from < surplus && model.type === "compound-poisson" ? piece.heading <= 0 : !admits(model, piece);
  });
  return last < 0 ? pieces : [...pieces.slice(0, last), { ...pieces[last], to: Math.max(surplus, pieces[last].from) }];
}
