// Where a search looks for a treaty's retention and limit.

import type { Parameter } from "../contracts/strategy.js";
import type { Specs } from "../distributions/distribution.js";
import { distribution } from "../distributions/index.js";
import { memoized } from "../numerics/memoize.js";
import { type Book, isCompound, isOfClaims, partsOf } from "./book.js";
import type { LossLaw } from "./retained/of-year.js";
import { wholeClaims } from "./years/table.js";

/** Beyond the amount that is exceeded this seldom in a year, a retention buys nothing that matters. */
const REMOTE = 1e-6;
/** The tails of a law at whose quantiles the scan looks. A big book lies in a narrow range, which it would step over. */
const TAILS = [0.9, 0.5, 0.1, 0.01, 1e-3];
const CACHED = 8;

/** A table's claims as those of a compound law. */
function claimsOfTable({ values, rows }: Specs["empirical"]): Pick<Specs["compound"], "claimRate" | "claims"> {
  const [wholes] = wholeClaims(values.length, rows ? [rows] : []);
  return { claimRate: wholes.length / values.length, claims: { kind: "empirical", values: wholes } };
}

const ranges = new WeakMap<object, Map<string, Parameter>>();

/** The range of an amount of one claim of some lines, from the claim that comes once a year out to one that hardly ever does. */
export function claimAmount(book: Book, lines?: string[]): Parameter {
  return memoized(ranges, book, JSON.stringify(lines ?? null), CACHED, () => {
    const parts = partsOf(book).filter(
      ({ line, spec }) => (lines?.includes(line.name) ?? !line.isResult) && isOfClaims(spec),
    );
    const books = parts.map(({ spec }) => (isCompound(spec) ? spec : claimsOfTable(spec as Specs["empirical"])));
    const exceeded = (yearly: number): number[] =>
      books.map(({ claimRate, claims }) => {
        const law = distribution(claims);
        return law.tailQuantile(Math.min(law.survival(0) / 2, yearly / claimRate));
      });
    const largest = exceeded(REMOTE);
    // One event of a table may hit all of its lines.
    const ofTables = largest.reduce((sum, amount, at) => sum + (isCompound(parts[at].spec) ? 0 : amount), 0);
    const far = 1.01 * Math.max(ofTables, ...largest);
    return { unit: "money", min: 0, max: Infinity, scale: Math.max(0, ...exceeded(1)) / 2, far };
  });
}

/** The range of an amount of a year's loss. */
export function yearlyAmount(law: LossLaw): Parameter {
  return memoized(ranges, law, "", 1, () => {
    const exceeded = (tail: number): number => law.quantile(1 - tail * law.survival(0));
    const usual = law.stopLoss(0) / law.survival(0);
    return {
      unit: "money",
      min: 0,
      max: Infinity,
      scale: usual,
      far: Math.max(2 * usual, exceeded(REMOTE)),
      landmarks: TAILS.map(exceeded),
      plotted: [Math.max(0, law.quantile(0.5)), exceeded(1e-3)],
    };
  });
}
