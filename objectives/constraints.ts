import type { ConstraintKind } from "../src/contracts/objective.js";

const ANY: [number, number] = [-Infinity, Infinity];

/** A share of a loss is a larger loss, so that 0.9 always means "at most a tenth worse". */
function shareOf(share: number, whole: number): number {
  if (whole < 0) return whole * (2 - share);
  return share === 0 ? 0 : share * whole;
}

export const CONSTRAINTS: ConstraintKind[] = [
  { name: "min", side: "min", range: ANY, limit: (given) => given },
  { name: "max", side: "max", range: ANY, limit: (given) => given },
  { name: "minShareOfBest", side: "min", range: [0, 1], limit: (share, { best }) => shareOf(share, best()) },
  { name: "minShareOfAlone", side: "min", range: [0, Infinity], limit: (share, { alone }) => shareOf(share, alone()) },
];
