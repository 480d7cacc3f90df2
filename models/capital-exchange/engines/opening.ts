import type { GroupPolicy } from "../model.js";

/** Hands out money in equal shares to the firms with a shortfall, and returns what is left when all are full. */
export function shareOut(firms: { shortfall: number }[], money: number): number {
  let left = money;
  while (left > 0) {
    let count = 0;
    let least = Infinity;
    for (let firm = 0; firm < firms.length; firm++) {
      if (firms[firm].shortfall <= 0) continue;
      count++;
      least = Math.min(least, firms[firm].shortfall);
    }
    if (count === 0) break;
    const share = Math.min(least, left / count);
    left = share < least ? 0 : Math.max(0, left - count * share);
    for (let firm = 0; firm < firms.length; firm++) firms[firm].shortfall = Math.max(0, firms[firm].shortfall - share);
  }
  return left;
}

/**
 * Each firm's surplus and dividend once surplus above the barriers at time 0 is dealt with. In an exchange it fills the
 * partners first; the givers pay out the rest, in proportion to what each had above its barrier.
 */
export function opening(given: number[], { levels, exchange }: GroupPolicy): { surpluses: number[]; lumps: number[] } {
  const excesses = given.map((surplus, firm) => Math.max(0, surplus - levels[firm]));
  const excess = excesses.reduce((sum, amount) => sum + amount);
  if (!exchange || excess === 0) {
    return { surpluses: given.map((surplus, firm) => Math.min(surplus, levels[firm])), lumps: excesses };
  }
  const firms = given.map((surplus, firm) => ({ shortfall: Math.max(0, levels[firm] - surplus) }));
  const left = shareOut(firms, excess);
  return {
    surpluses: levels.map((level, firm) => level - firms[firm].shortfall),
    lumps: excesses.map((amount) => (amount * left) / excess),
  };
}
