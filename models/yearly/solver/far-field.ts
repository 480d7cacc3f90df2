import type { Yearly } from "../model.js";
import { Motion } from "../motion.js";
import { callsForCapital, tieOf } from "../year-end.js";
import type { KeptPiece } from "./pieces.js";
import type { ResultLaw } from "./result-law.js";

/** How a rule behaves where the firm is rich. Each year there, capital u is expected to become `retention` × u + `drift`. */
export interface FarField {
  retention: number;
  drift: number;
  /** The most that the firm ever keeps, or Infinity. */
  top: number;
  /** The firm may grow rich for ever. */
  transient: boolean;
  /** Even its best year is a loss, so some year ruins it for certain. A mesh would let it linger in a wide cell. */
  doomed: boolean;
}

/** In scales beyond every level of the rule. No result reaches back from there. */
const FAR = 1e4;
const ROUNDING = 1e-9;

export function keptAt({ from, kept, slope }: KeptPiece, surplus: number): number {
  return slope === 0 ? kept : kept + slope * (surplus - from);
}

function expectedKept(pieces: KeptPiece[], law: ResultLaw, base: number): number {
  const near = (surplus: number): boolean => surplus - base > law.mean - (FAR / 2) * law.scale;
  const below = (surplus: number): number => (near(surplus) ? law.below(surplus - base) : 0);
  const shortfall = (surplus: number): number => (near(surplus) ? law.shortfall(surplus - base) : 0);
  return pieces.reduce((sum, piece) => {
    const { from, to, kept, slope } = piece;
    if (to === Infinity) return sum + kept * (1 - below(from)) + slope * (base + law.mean - from + shortfall(from));
    return near(to)
      ? sum + keptAt(piece, to) * below(to) - kept * below(from) - slope * (shortfall(to) - shortfall(from))
      : sum;
  }, 0);
}

function mostKept(pieces: KeptPiece[]): number {
  let most = -Infinity;
  for (const piece of pieces) most = Math.max(most, piece.kept, piece.slope > 0 ? keptAt(piece, piece.to) : 0);
  return most;
}

export function farFieldOf(
  model: Yearly,
  after: (held: number) => KeptPiece[],
  law: ResultLaw,
  start: number,
): FarField {
  const motion = new Motion(model);
  const sinks = (held: number): boolean =>
    motion.surplus(held, law.mean) < held && law.below(motion.result(held, held) - tieOf(model)) >= 1;
  const { minimumCapital, recapitalization: fresh } = model;
  const isRescued = fresh !== undefined && callsForCapital(fresh);
  const doomed = !isRescued && sinks(start) && sinks(minimumCapital);
  let widest = start;
  for (const { from, offset, rise } of after(start))
    if (Number.isFinite(from)) widest = Math.max(widest, Math.abs(offset + rise * from));
  const far = FAR * law.scale + 10 * widest;
  const highest = mostKept(after(far));
  const higher = mostKept(after(2 * far));
  if (higher < Infinity && higher - highest < ROUNDING * far)
    return { retention: 0, drift: 0, top: Math.max(start, highest), transient: false, doomed };
  const [once, twice] = [far, 2 * far].map((held) => expectedKept(after(held), law, held * motion.yield));
  const measured = (twice - once) / far;
  const retention = [1, motion.retention].find((plain) => Math.abs(measured - plain) < ROUNDING) ?? measured;
  const gain = once - retention * far;
  const drift = Math.abs(gain) < ROUNDING * law.scale ? 0 : gain;
  return { retention, drift, top: Infinity, transient: retention === 1 ? drift > 0 : retention > 1, doomed };
}
