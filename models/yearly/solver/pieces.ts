import type { DividendRule, Knot, Yearly, YearlyPolicy } from "../model.js";
import { Motion } from "../motion.js";
import { declared, floorOf, keeper, MarkovState, requirementOf, tieOf } from "../year-end.js";

/** On gross surpluses, before tax and growth, from `from` up to `to`, the firm keeps `kept` + `slope` × (gross − `from`). */
export interface KeptPiece {
  from: number;
  to: number;
  kept: number;
  slope: number;
  /** The surplus that the rule sees is `offset` + `rise` × gross. */
  offset: number;
  rise: number;
  /** The owners make up the difference. Otherwise it is the dividend. */
  injected: boolean;
}

/** A slope this near to 0 or 1 is that, but for rounding. */
const ROUNDING = 1e-9;
/** A rule without declared knots is first sampled at this many surpluses, out to `FARTHEST` scales. */
const SAMPLES = 64;
const FARTHEST = 1e6;
/** Where a stretch is tested against its chord. The shares are irregular, so that a staircase cannot hide between them. */
const PROBES = [0.382, 0.731];

type Curve = (surplus: number) => number;

/** A linear function shows itself at one and at two such steps into a stretch. */
function thirdOf(from: number, to: number, scale: number): number {
  return to < Infinity ? (to - from) / 3 : scale + Math.abs(from);
}

/** Adds a cut to a rising list. A rule that reads the profit has new cuts for each state, and they are too few to sort. */
function insert(cuts: number[], cut: number): void {
  let index = cuts.length;
  for (cuts.push(cut); index > 0 && cuts[index - 1] > cut; index--) cuts[index] = cuts[index - 1];
  cuts[index] = cut;
}

/** The declared knots, and where the dividend meets its bounds of 0 and all that is free. They rise. */
function declaredCuts(dividend: DividendRule, knots: Knot[], held: number, least: number, scale: number): number[] {
  const places = [least];
  for (const { surplus, profit, at } of knots) {
    const place = (at + profit * held) / (surplus + profit);
    if (place > least && place < Infinity) insert(places, place);
  }
  const cuts: number[] = [];
  for (let index = 0; index < places.length; index++) {
    const from = places[index];
    const to = index + 1 < places.length ? places[index + 1] : Infinity;
    cuts.push(from);
    const step = thirdOf(from, to, scale);
    const near = from + step;
    const far = near + step;
    const paid = dividend(new MarkovState(near, near - held));
    const slope = (dividend(new MarkovState(far, far - held)) - paid) / (far - near);
    const nothing = Math.abs(slope) > ROUNDING ? near - paid / slope : from;
    const all = Math.abs(1 - slope) > ROUNDING ? near + (paid - near + least) / (1 - slope) : from;
    if (nothing > from && nothing < to) insert(cuts, nothing);
    if (all > from && all < to) insert(cuts, all);
  }
  return cuts;
}

/** Cuts between which a curve is within `error` of its chord, by bisection. A jump is placed to within `tie`. */
function foundCuts(kept: Curve, least: number, scale: number, error: number, tie: number): number[] {
  const cuts = [least];
  function bisect(from: number, to: number, left: number, right: number): void {
    const strays = (share: number): boolean =>
      Math.abs(kept(from + share * (to - from)) - left - share * (right - left)) > error * (1 + (from - least) / scale);
    if (to - from > tie + 1e-14 * to && PROBES.some(strays)) {
      const middle = (from + to) / 2;
      const centre = kept(middle);
      bisect(from, middle, left, centre);
      bisect(middle, to, centre, right);
    } else cuts.push(to);
  }
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const from = cuts[cuts.length - 1];
    const to = least + scale * Math.min(FARTHEST, 5 * Math.tan((Math.PI / 2) * (sample / SAMPLES)));
    bisect(from, to, kept(from), kept(to));
  }
  return cuts;
}

function continues(last: KeptPiece, next: KeptPiece, tie: number): boolean {
  const gap = last.kept + last.slope * (next.from - last.from) - next.kept;
  return !last.injected && !next.injected && Math.abs(last.slope - next.slope) < ROUNDING && Math.abs(gap) < 100 * tie;
}

/** Pieces over the surplus, as pieces over the gross surplus. The tax bends them where the year breaks even. */
function beforeTax(pieces: KeptPiece[], held: number, motion: Motion): KeptPiece[] {
  const even = held / motion.size;
  const gross: KeptPiece[] = [];
  function add({ from: start, kept, slope, injected }: KeptPiece, from: number, to: number, tax: number): void {
    const rise = (1 - tax) / motion.size;
    gross.push({
      from: motion.gross(held, from),
      to: motion.gross(held, to),
      kept: slope === 0 ? kept : kept + slope * (from - start),
      slope: slope * rise,
      offset: even - rise * held,
      rise,
      injected,
    });
  }
  const { onProfit, onLoss } = motion;
  for (const piece of pieces) {
    const { from, to } = piece;
    if (onProfit === onLoss || to <= even || from >= even) add(piece, from, to, from >= even ? onProfit : onLoss);
    else {
      add(piece, from, even, onLoss);
      add(piece, even, to, onProfit);
    }
  }
  return gross;
}

/**
 * For a firm that kept some capital, what it keeps a year later as a piecewise linear function of its gross surplus then.
 * Below the first piece it is ruined. `error` is what the pieces may miss of a curved rule, as a share of the scale.
 */
export function piecesOf(
  model: Yearly,
  policy: YearlyPolicy,
  scale: number,
  error: number,
): (held: number) => KeptPiece[] {
  const { minimumCapital, recapitalization: fresh } = model;
  const least = requirementOf(model);
  const motion = new Motion(model);
  const { dividend, knots, reads } = declared(policy);
  const keep = keeper(model, policy);
  const tie = tieOf(model);
  const floor = floorOf(model);
  const rescued = fresh ? [fresh.target - fresh.limit, fresh.trigger] : [];

  function after(held: number): KeptPiece[] {
    const kept: Curve = (surplus) => keep(new MarkovState(surplus, surplus - held));
    const cuts = knots
      ? declaredCuts(dividend, knots, held, least, scale)
      : foundCuts(kept, least, scale, error * scale, tie);
    if (minimumCapital < least) insert(cuts, minimumCapital);
    if (floor < minimumCapital) insert(cuts, floor);
    for (const cut of rescued) if (cut >= floor && cut < Infinity) insert(cuts, cut);
    const distinct = cuts.filter(
      (cut, index) => index + 1 === cuts.length || !(cuts[index + 1] - cut <= 4 * tie || cuts[index + 1] === cut),
    );
    const pieces: KeptPiece[] = [];
    for (let index = 0; index < distinct.length; index++) {
      const from = distinct[index];
      const to = index + 1 < distinct.length ? distinct[index + 1] : Infinity;
      let piece: KeptPiece;
      if (fresh && from >= rescued[0] && to <= rescued[1] + 4 * tie)
        piece = { from, to, kept: fresh.target, slope: 0, offset: 0, rise: 1, injected: true };
      else {
        const step = thirdOf(from, to, scale);
        const near = from + step;
        const far = near + step;
        const value = kept(near);
        const measured = (kept(far) - value) / (far - near);
        const slope = Math.abs(measured) < ROUNDING ? 0 : Math.abs(measured - 1) < ROUNDING ? 1 : measured;
        const atStart = value - slope * (near - from);
        piece = {
          from,
          to,
          kept: Math.abs(atStart - from) < tie ? from : atStart,
          slope,
          offset: 0,
          rise: 1,
          injected: false,
        };
      }
      const last = pieces.at(-1);
      if (last && continues(last, piece, tie)) last.to = to;
      else pieces.push(piece);
    }
    return pieces;
  }

  const same = reads?.includes("profit") ? undefined : after(0);
  if (motion.isPlain) return same ? () => same : after;
  return (held) => beforeTax(same ?? after(held / motion.size), held, motion);
}
