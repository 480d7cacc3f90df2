import type { Random } from "../../../src/numerics/random.js";

/** Beyond this, exp(−x) is too small a chance to be worth a draw. */
const NEVER = 30;

/**
 * When a Brownian bridge from `start` > 0 to `end` first touches 0, as a share of its length, or Infinity if it does
 * not. The odds of that share are inverse Gaussian, drawn as by Michael, Schucany and Haas (1976).
 */
export function bridgePassage(random: Random, start: number, end: number, variance: number): number {
  const exponent = (2 * start * end) / variance;
  if (exponent > NEVER || (exponent > 0 && random.exponential() < exponent)) return Infinity;
  const beyond = Math.max(Math.abs(end), 1e-12 * Math.sqrt(variance));
  const normal = random.normal();
  const spread = (normal * normal * variance) / (2 * start * beyond);
  const root = 1 + spread + Math.sqrt(spread * (spread + 2));
  return 1 / (1 + (beyond / start) * (random.uniform() * (1 + root) > 1 ? root : 1 / root));
}

/** The highest point of a Brownian bridge from 0 to `end`, given a standard exponential draw. */
export function bridgeMaximum(exponential: number, end: number, variance: number): number {
  return (end + Math.sqrt(end * end + 2 * variance * exponential)) / 2;
}

export interface Crossing {
  end: number;
  timeAbove: number;
}

/**
 * An exact draw of a Brownian motion of unit volatility that starts at 0, with one drift below 0 and another above.
 * A driftless path's last zero, local time, end and time above 0 are drawn, and accepted by their Girsanov weight.
 * About a third are accepted when the larger drift times √`time` is a half.
 */
export function drawCrossing(random: Random, below: number, above: number, time: number, into: Crossing): void {
  // Widening the two Rayleigh draws by this much bounds the weight.
  const slack = Math.max(1e-9, (Math.max(Math.abs(below), Math.abs(above)) * Math.sqrt(time)) / 2);
  for (;;) {
    const lastZero = (time * (1 - Math.cos(Math.PI * random.uniform()))) / 2;
    const endSquare = (2 * random.exponential()) / (1 - slack);
    const localSquare = (2 * random.exponential()) / (1 - slack);
    const normal = random.normal();
    const rises = random.bits() < 0;
    const end = (rises ? 1 : -1) * Math.sqrt((time - lastZero) * endSquare);
    const share = (1 + normal / Math.sqrt(normal * normal + localSquare)) / 2;
    const timeAbove = lastZero * share + (rises ? time - lastZero : 0);
    const logWeight =
      (rises ? above : below) * end -
      ((above - below) * Math.sqrt(lastZero * localSquare)) / 2 -
      (above * above * timeAbove + below * below * (time - timeAbove)) / 2;
    if (random.exponential() > slack * (2 + (endSquare + localSquare) / 2) - logWeight) {
      into.end = end;
      into.timeAbove = timeAbove;
      return;
    }
  }
}
