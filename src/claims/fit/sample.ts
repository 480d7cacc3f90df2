import { type Sample, sampleOf } from "../../distributions/likelihood.js";
import { limitsOf, type PolicyLimits } from "../../distributions/policy-limits.js";
import { InputError } from "../../input-error.js";
import { firstIndex } from "../../numerics/first-index.js";
import { spellOption } from "../table/options.js";
import { tableError } from "../table/sheet.js";
import type { FitOptions } from "./check.js";
import { canFit } from "./sizes.js";

/** Outside these, a square of an amount leaves the range of floating-point numbers. */
const FITTED_RANGE = { min: 1e-90, max: 1e90 };

export function checkFitOptions(options: FitOptions): void {
  const { years = 1, threshold = 0, cap = Infinity, tailAbove = threshold, inflation = 0 } = options;
  function refuse(option: Parameters<typeof spellOption>[1], text: string): never {
    throw new InputError(`${spellOption(options, option, String(options[option]))}: ${text}.`);
  }
  if (!(years > 0 && years < Infinity)) refuse("years", "the period must be a number above 0");
  if (!(threshold >= 0 && threshold < Infinity)) refuse("threshold", "it must be an amount of at least 0");
  if (!(cap > threshold))
    refuse("cap", `the policy limit must be above ${threshold ? `the threshold, ${threshold}` : 0}`);
  if (!(tailAbove >= threshold && tailAbove < cap)) {
    refuse(
      "tailAbove",
      `it must be an amount of at least ${threshold}${cap < Infinity ? `, and below the cap, ${cap}` : ""}`,
    );
  }
  if (cap < Infinity && inflation < 0) {
    refuse("inflation", "a negative rate moves capped claims below the cap. Index the amounts and the cap yourself");
  }
  for (const option of ["weightColumn", "periods", "signed", "sdColumn", "exposureColumn"] as const) {
    if (options[option])
      refuse(option, "a fit takes observed claims only. Give this table as a scenario's empirical law");
  }
}

type SampleOptions = FitOptions & { policyLimits?: PolicyLimits };

/** The amounts above zero and from the threshold up, in order. Those that reach the cap or their own limit are censored. */
export function keptSample(
  amounts: ArrayLike<number>,
  { threshold = 0, cap = Infinity, policyLimits }: SampleOptions,
): Sample {
  const sorted = new Float64Array(amounts).sort();
  const kept = sorted.subarray(firstIndex(sorted.length, (index) => sorted[index] > 0 && sorted[index] >= threshold));
  const exact = firstIndex(kept.length, (index) => kept[index] >= cap);
  const limits = policyLimits && limitsOf(kept, policyLimits);
  const piles: Sample["piles"] = [];
  for (let start = 0, end = 0; limits && start < exact; start = end) {
    let count = 0;
    for (; kept[end] === kept[start]; end++) count += Number(kept[end] >= limits[end]);
    if (count) piles.push({ at: end - count, count });
  }
  if (exact < kept.length) piles.push({ at: exact, count: kept.length - exact });
  return sampleOf(kept.fill(cap, exact), threshold, piles);
}

/** The same, refused unless it leaves something to fit. */
export function fittedSample(amounts: ArrayLike<number>, options: SampleOptions): Sample {
  const sample = keptSample(amounts, options);
  const { amounts: kept, threshold, censored } = sample;
  const extreme = [kept[0], kept[kept.length - 1]].find(
    (amount) => amount < FITTED_RANGE.min || amount > FITTED_RANGE.max,
  );
  if (extreme) throw tableError(options, undefined, `the amount ${extreme} is beyond what can be fitted. Check it.`);
  if (canFit(sample)) return sample;
  if (censored && kept.length - censored < 2) {
    const cause = `a fit needs at least 2 claims below ${options.cap === undefined ? "their policy limits" : spellOption(options, "cap", String(options.cap))}`;
    throw tableError(options, undefined, `${cause}, and finds ${kept.length - censored}. Check the cap and its unit.`);
  }
  const cause =
    kept.length < 2
      ? `a fit needs at least 2 claims ${threshold > 0 ? `of ${threshold} or more` : "above zero"}, and finds ${kept.length}`
      : `the claims of ${threshold} or more hardly exceed it, which leaves nothing to fit`;
  const largest = new Float64Array(amounts).reduce((most, amount) => Math.max(most, amount), -Infinity);
  const remedy =
    threshold > 0 && amounts.length ? `The largest is ${largest}: lower the threshold` : "Give more claims";
  throw tableError(options, undefined, `${cause}. ${remedy}.`);
}
