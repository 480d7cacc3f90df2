import type { Sample } from "../../distributions/likelihood.js";
import { firstIndex } from "../../numerics/first-index.js";
import { counted } from "../../wording.js";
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

/** `nominal` are the sorted amounts as recorded, before any indexing or censoring. */
export function capCheck({ censored }: Sample, nominal: Float64Array, options: FitOptions): Check {
  const { cap = Infinity } = options;
  const pile = pileUp(nominal);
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
