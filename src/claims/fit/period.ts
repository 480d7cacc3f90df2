import { counted, rounded } from "../../wording.js";
import { type ReadOptions, spellOption } from "../table/options.js";
import { poissonWarnings, uncoveredEnds, type YearCount, yearlyCounts } from "./frequency.js";

export interface Period {
  years?: number;
  /** How the years were counted, in words. */
  yearsBasis?: string;
  yearlyCounts?: YearCount[];
}

interface Dated {
  days?: Int32Array;
}

/** The yearly counts, when every claim has a date and the dates cover whole years. */
export function wholeYearCounts({ days }: Dated, counts: (index: number) => boolean): YearCount[] | undefined {
  if (!days || days.includes(0)) return undefined;
  const yearly = yearlyCounts(days, counts);
  return uncoveredEnds(days, yearly.length).some(Boolean) ? undefined : yearly;
}

/** The years that a table covers, with what its dates say against a Poisson model. */
export function findPeriod(
  { days }: Dated,
  counts: (index: number) => boolean,
  warnings: string[],
  options: ReadOptions,
): Period {
  const given = options.years === undefined ? undefined : { years: options.years, yearsBasis: "as given" };
  const yearly = days ? yearlyCounts(days, counts) : [];
  if (!days || yearly.length === 0) {
    const remedy = `Give the period with ${spellOption(options, "years", "N")}, or the dates with ${spellOption(options, "dateColumn", "NAME")}`;
    if (!given) warnings.push(`No dates are found, so there is no claim rate. ${remedy}.`);
    return given ?? {};
  }
  const undated = days.filter((day, index) => day === 0 && counts(index)).length;
  if (undated) warnings.push(`The claim rate includes ${counted(undated, "claim")} without a date.`);
  const [before, after] = uncoveredEnds(days, yearly.length);
  if (before + after > 0 && !given) {
    const span = rounded(Math.max(1 / 365, yearly.length - before - after), 3);
    warnings.push(
      `The dates cover only part of the ${before && after ? "first and the last" : before ? "first" : "last"} calendar year, so the claim rate is too low. They span about ${span} years: if that is the period, give ${spellOption(options, "years", span)}.`,
    );
  }
  warnings.push(...poissonWarnings(yearly.slice(before ? 1 : 0, after ? -1 : undefined)));
  const yearsBasis = `the calendar years from the first claim's, ${yearly[0].year}, to the last's, ${yearly[yearly.length - 1].year}`;
  return { years: yearly.length, yearsBasis, ...given, yearlyCounts: yearly };
}
