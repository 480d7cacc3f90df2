// The keys and checks that any model of a book of business shares: its capital, its price and its claims.

import type { Distribution } from "../distributions/distribution.js";
import type { Field } from "../fields/fields.js";
import { number, optional } from "../fields/fields.js";
import type { Note } from "../fields/notes.js";
import { attempt } from "../fields/notes.js";
import { requireOneWay } from "../fields/one-way.js";
import type { Output } from "../fields/section.js";
import type { Path } from "../input-error.js";
import { InputError } from "../input-error.js";
import { rounded } from "../wording.js";
import type { Sources } from "./build-law.js";

export const surplusKey = (): Field<number> => number("the capital at time 0", { min: 0 });
export const loadingKey = (): Field<number> =>
  number("the premium's margin over expected claims, such as 20%", { above: -1 });
export const interestKey = () => optional(number("the force of interest earned on the surplus; 0 by default"));

export const priceKeys = () => ({
  premium: optional(number("the premium income a year; or give loading", { above: 0 })),
  loading: optional(loadingKey()),
});

export type Price = Output<ReturnType<typeof priceKeys>>;

export function requireFiniteMean(law: Distribution, need: string, path: Path): void {
  if (law.mean < Infinity) return;
  throw new InputError(
    `the mean is infinite, as for a Pareto of shape 1 or less, and ${need} needs a finite one. Raise the shape, or bound the amounts with truncateAt.`,
    path,
  );
}

/** Refuses a law with so many gains that it has nothing to reinsure, or no mean for a loading to price. */
export function checkGains(loss: Distribution, premium: number | undefined, path: Path = ["model"]): void {
  const signs = "Check that losses are the positive amounts";
  if (loss.survival(0) === 0) throw new InputError(`no year has a loss above zero. ${signs}.`, [...path, "loss"]);
  if (premium !== undefined || loss.mean > 0) return;
  const cause = `the mean loss is ${rounded(loss.mean)}, so a loading on it gives no premium`;
  throw new InputError(`${cause}. ${signs}, and give the premium instead.`, [...path, "loading"]);
}

/** The premium as given, or by the loading over `claimRate` amounts of the law under `lawKey`. */
export function premiumOf(price: Price, claimRate: number, law: Distribution, path: Path, lawKey: string): number {
  if (price.premium !== undefined) return price.premium;
  requireFiniteMean(law, "a loading", [...path, lawKey]);
  const premium = (1 + Number(price.loading)) * claimRate * law.mean;
  if (premium > 0 && premium < Infinity) return premium;
  throw new InputError(`this gives a premium of ${premium}, which is beyond what can be computed.`, [
    ...path,
    "loading",
  ]);
}

/** Notes a fault unless just one of premium and loading is given. */
export function isPriced(price: Price, path: Path, { notes }: Sources): boolean {
  const before = notes.faults.length;
  attempt(notes, path, () => requireOneWay(price, [["premium"], ["loading"]], path));
  return notes.faults.length === before;
}

interface Book {
  premium: number;
  claimRate: number;
  claims: Distribution;
  surplus?: number;
}

/** Doubts about a premium or a unit. `outcome` says what follows from a premium that is too low. */
export function bookDoubts({ premium, claimRate, claims, surplus = 0 }: Book, path: Path, outcome: string): Note[] {
  const expected = claimRate * claims.mean;
  if (expected === Infinity) {
    const text = `the mean claim is infinite, as for a Pareto of shape 1 or less, so no premium covers it. Raise the shape, or bound the claims with truncateAt.`;
    return [{ path: [...path, "claims"], text }];
  }
  if (premium <= expected) {
    const text = `the premium, ${rounded(premium)}, ${premium < expected ? "is below" : "only equals"} the expected claims, ${rounded(expected)} a year${outcome}. Check that both are yearly and in one unit.`;
    return [{ path, text }];
  }
  if (surplus === 0 || claims.mean < 1000 * surplus) return [];
  const text = `the mean claim, ${rounded(claims.mean)}, is over 1,000 times the surplus. Check that both are in one unit.`;
  return [{ path: [...path, "surplus"], text }];
}
