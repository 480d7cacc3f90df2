import type { Sample } from "../../distributions/likelihood.js";
import { firstIndex } from "../../numerics/first-index.js";
import { counted, listed } from "../../wording.js";
import { spellOption } from "../table/options.js";
import { amountText, type Check, type FitOptions } from "./check.js";

/** Two equal claims may be one claim listed twice. */
const LEAST_PILE = 3;
/** Rounded amounts tie everywhere, so a pile is held against so many of the next largest amounts, and must be twice their average. */
const NEIGHBOURS = 5;

/** The largest of some sorted amounts, when more claims equal it than their rounding explains. */
export function pileUp(sorted: Float64Array): { amount: number; count: number } | undefined {
  const startOf = (end: number): number => firstIndex(end, (index) => sorted[index] >= sorted[end - 1]);
  const start = startOf(sorted.length);
  let [from, neighbours] = [start, 0];
  for (; neighbours < NEIGHBOURS && from > 0; neighbours++) from = startOf(from);
  const count = sorted.length - start;
  return count >= LEAST_PILE && count > (2 * (start - from)) / neighbours
    ? { amount: sorted[start], count }
    : undefined;
}

/** Amounts that are rounded for convenience tie less than this many times as often as those around them. */
const SHARP_PILE = { count: 5, ratio: 8 };

/** The round amounts among the largest quarter at which claims pile up, as under several policy limits. */
function innerPiles(sorted: Float64Array): number[] {
  const from = firstIndex(sorted.length, (index) => sorted[index] >= sorted[Math.floor(0.75 * sorted.length)]);
  const runs: { amount: number; count: number }[] = [];
  for (let start = from, end = from; start < sorted.length; start = end) {
    while (sorted[end] === sorted[start]) end++;
    if (end - start > 1) runs.push({ amount: sorted[start], count: end - start });
  }
  const distinct = sorted.length - from - runs.reduce((sum, { count }) => sum + count - 1, 0);
  const isPile = ({ amount, count }: (typeof runs)[number]): boolean =>
    count >= SHARP_PILE.count && Number(amount.toPrecision(2)) === amount;
  const piles = runs.filter(isPile);
  // Where many amounts tie, they are estimates or rounded.
  return runs.length > distinct / SHARP_PILE.ratio || runs.length > 2 * piles.length + 2
    ? []
    : piles.map(({ amount }) => amount);
}

/** `nominal` are the sorted amounts as recorded, before any indexing or censoring. */
export function capCheck({ censored }: Sample, nominal: Float64Array, options: FitOptions): Check {
  const { cap = Infinity } = options;
  if (options.limitColumn !== undefined) {
    const text = `${counted(censored, "claim")} ${censored === 1 ? "reaches its" : "reach their"} policy limit. Each is censored there in every fit.`;
    return { topic: "cap", holds: true, text };
  }
  const pile = pileUp(nominal);
  const lower = innerPiles(nominal).filter((amount) => amount < cap);
  if (lower.some((amount) => amount !== pile?.amount)) {
    const text = `Claims pile up at ${listed(lower.map(amountText), "and")}, as if several policy limits had cut them off. The fitted laws then understate the tail. If so, give each claim's limit in a column, and name it with ${spellOption(options, "limitColumn", "NAME")}.`;
    return { topic: "cap", holds: false, text };
  }
  if (pile && pile.amount < cap) {
    const text = `${counted(pile.count, "claim")} equal the largest amount, ${amountText(pile.amount)}, as if a policy limit had cut them off. The fitted laws then understate the tail. If so, give ${spellOption(options, "cap", String(pile.amount))}.`;
    return { topic: "cap", holds: false, text };
  }
  if (cap === Infinity) return { topic: "cap", holds: true, text: "The amounts show no policy limit." };
  const beyond = nominal.length - firstIndex(nominal.length, (index) => nominal[index] > cap);
  const text = beyond
    ? `The cap of ${amountText(cap)} is exceeded by ${counted(beyond, "claim")}, up to ${amountText(nominal[nominal.length - 1])}. Each counts as censored at the cap. Check that it is the policy limit.`
    : `The policy limit of ${amountText(cap)} censors ${counted(censored, "claim")}.`;
  return { topic: "cap", holds: beyond === 0, text };
}
