import { counted, rounded } from "../../wording.js";
import { coverageOf } from "../table/dates/coverage.js";
import { type Doubt, warn } from "../table/doubt.js";
import { type ReadOptions, spellOption } from "../table/options.js";
import { type YearCount, yearlyCounts } from "./frequency.js";

export interface Period {
  years?: number;
  /** How the years were counted, in words. */
  yearsBasis?: string;
  /** A year that does not start in January has the number of the calendar year in which it starts. */
  yearlyCounts?: YearCount[];
  /** Those of `yearlyCounts` that the dates may cover only in part. */
  partialYears?: number[];
}

/** What a claims table says of time. A doubt over the period is added to its `doubts`. */
interface Dated {
  days?: Int32Array;
  modelledYears?: number;
  doubts?: Doubt[];
}

type Counts = (index: number) => boolean;

const MONTHS = "January February March April May June July August September October November December".split(" ");
/** So many claims on one day, and none on any other, are more likely dated by their export than by their loss. */
const MANY_ON_ONE_DAY = 5;

/** The years that some dates cover, and the claims in each. */
function yearsOf(days: Int32Array, modelledYears: number | undefined, counts: Counts) {
  const { span, partial, yearStart } = coverageOf(days);
  const shifted = yearStart ? days.map((day) => (day && day % 10_000 < yearStart ? day - 10_000 : day)) : days;
  const found = yearlyCounts(shifted, counts);
  const byYear = new Map(found.map(({ year, count }) => [year, count]));
  const yearly = modelledYears
    ? Array.from({ length: modelledYears }, (_, at) => ({ year: at + 1, count: byYear.get(at + 1) ?? 0 }))
    : found;
  return { span, partial, yearStart, yearly };
}

/** The yearly counts, when every claim has a date and the dates cover whole years. */
export function wholeYearCounts({ days, modelledYears }: Dated, counts: Counts): YearCount[] | undefined {
  if (!days || days.includes(0)) return undefined;
  const { partial, yearly } = yearsOf(days, modelledYears, counts);
  return partial.includes(true) ? undefined : yearly;
}

/** The years that a table covers, and the claims in each. */
export function findPeriod(table: Dated, counts: Counts, warnings: string[], options: ReadOptions): Period {
  const { days, modelledYears, doubts = [] } = table;
  const given = options.years === undefined ? undefined : { years: options.years, yearsBasis: "as given" };
  const flag = (value: string | number): string => spellOption(options, "years", String(value));
  function doubt(text: string, taken?: number, ...others: number[]): void {
    if (!given) warn({ warnings, doubts }, text, { option: "years", choices: taken ? [taken, ...others] : [], taken });
  }

  const modelled = modelledYears
    ? { years: modelledYears, yearsBasis: "as a model's years, counted to the last with a claim" }
    : undefined;
  if (modelled) {
    const cause = `The years are read as those of a model, ${counted(modelled.years, "year")} in all, and not as calendar years`;
    doubt(`${cause}. If the model ran for longer, give ${flag("N")}.`, modelled.years);
  }
  if (!days?.some(Boolean)) {
    const remedy = `Give the period with ${flag("N")}, or the dates with ${spellOption(options, "dateColumn", "NAME")}`;
    if (!modelled) doubt(`No dates are found, so there is no claim rate. ${remedy}.`);
    return given ?? modelled ?? {};
  }
  const undated = days.filter((day, index) => day === 0 && counts(index)).length;
  if (undated) warnings.push(`The claim rate includes ${counted(undated, "claim")} without a date.`);
  const { span, partial, yearStart, yearly } = yearsOf(days, modelledYears, counts);
  const [years, first, last] = [yearly.length, yearly[0].year, yearly[yearly.length - 1].year];
  const [before, after] = partial;
  const about = rounded(Math.max(1 / 365, span), 3);
  let yearsBasis = `the calendar years from the first claim's, ${first}, to the last's, ${last}`;
  if (yearStart) {
    yearsBasis = `years that start in ${MONTHS[Math.floor(yearStart / 100) - 1]}, from ${first} to ${last + 1}`;
    const cause = `The dates span about ${about} years, and are taken to cover ${counted(years, "year")} from ${MONTHS[Math.floor(yearStart / 100) - 1]} ${first}`;
    doubt(`${cause}. If they cover all ${years + 1} calendar years, give ${flag(years + 1)}.`, years, years + 1);
  } else if (before || after) {
    const cause = `The dates cover only part of the ${before && after ? "first and the last" : before ? "first" : "last"} calendar year, so the claim rate may be too low`;
    doubt(
      `${cause}. They span about ${about} years: if that is the period, give ${flag(about)}.`,
      years,
      Number(about),
    );
  } else if (days.length >= MANY_ON_ONE_DAY && days[0] % 100 > 0 && days.every((day) => day === days[0])) {
    doubt(`All claims have one date, and are taken as one year's. If they cover another period, give ${flag("N")}.`, 1);
  }
  const partialYears = [...new Set([first, last].filter((_, end) => partial[end]))];
  return {
    years,
    yearsBasis,
    ...modelled,
    ...given,
    yearlyCounts: yearly,
    ...(partialYears.length > 0 && { partialYears }),
  };
}
