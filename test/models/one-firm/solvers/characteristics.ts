// Ruin by a date for claims of whole sizes, found in time itself. It shares nothing with the solver's transform.

export interface LatticeFirm {
  surplus: number;
  barrier: number;
  premium: number;
  claimRate: number;
  /** Equally likely. These, the surplus, the barrier and the premium are whole numbers. */
  claims: number[];
}

/** The trapezoid rule along the lines on which the surplus rises, with `cells` cells to the unit of money. */
function onGrid({ surplus, barrier, premium, claimRate, claims }: LatticeFirm, years: number, cells: number): number[] {
  const top = barrier * cells;
  const half = claimRate / (2 * premium * cells);
  const sizes = claims.map((claim) => claim * cells);
  // A claim that just empties the surplus ruins on the way up to a node, and no longer from it on.
  function afterClaim(chances: Float64Array, node: number, least: number): number {
    let sum = 0;
    for (const size of sizes) sum += node - size < least ? 1 : chances[node - size];
    return sum / sizes.length;
  }
  let [before, now] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  return Array.from({ length: years }, () => {
    for (let step = 0; step < premium * cells; step++) {
      for (let node = 0; node <= top; node++) {
        const next = Math.min(top, node + 1);
        const claimed = afterClaim(now, node, 0) + afterClaim(before, next, node < top ? 1 : 0);
        now[node] = ((1 - half) * before[next] + half * claimed) / (1 + half);
      }
      [before, now] = [now, before];
    }
    return before[Math.min(top, surplus * cells)];
  });
}

/** The chance of ruin by the end of each year. The rule's error falls with the square of the cell, and is extrapolated away. */
export function ruinByYears(firm: LatticeFirm, years: number, cells = 8): number[] {
  const [coarse, fine] = [cells, 2 * cells].map((count) => onGrid(firm, years, count));
  return fine.map((chance, year) => chance + (chance - coarse[year]) / 3);
}
