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

export function farFieldOf(
  after: (held: number) => KeptPiece[],
  law: ResultLaw,
  growth: number,
  start: number,
): FarField {
  const levels = after(start).flatMap((piece) => (Number.isFinite(piece.from) ? Math.abs(piece.from) : []));
  const far = FAR * law.scale + 10 * Math.max(start, ...levels);
  const [highest, higher] = [far, 2 * far].map((held) => {
    const pieces = after(held);
    return pieces[pieces.length - 1].slope > 0
      ? Infinity
      : Math.max(...pieces.flatMap((piece) => [piece.kept, piece.slope > 0 ? keptAt(piece, piece.to) : 0]));
  });
  if (higher < Infinity && higher - highest < ROUNDING * far)
    return { retention: 0, drift: 0, top: Math.max(start, highest), transient: false };
  const [once, twice] = [far, 2 * far].map((held) => expectedKept(after(held), law, held * growth));
  const measured = (twice - once) / far;
  const retention = [1, growth].find((plain) => Math.abs(measured - plain) < ROUNDING) ?? measured;
  const gain = once - retention * far;
  const drift = Math.abs(gain) < ROUNDING * law.scale ? 0 : gain;
  return { retention, drift, top: Infinity, transient: retention === 1 ? drift > 0 : retention > 1 };
}
