import { counted, quoted } from "../../wording.js";
import { yearOf } from "./date.js";
import { type Remarks, warn } from "./doubt.js";
import type { Entries } from "./entries.js";
import type { Layout } from "./layout.js";
import { type ReadOptions, spellColumn } from "./options.js";

/** A year loss table lists events by their year, and leaves out the years without one. Neither makes a list of years. */
export function warnOfYearLossTable(
  { days, values, groups }: Entries,
  modelledYears: number | undefined,
  { dates, group }: Layout,
  remarks: Remarks,
  options: ReadOptions,
): void {
  if (!dates || options.periods !== undefined || !(options.signed || modelledYears)) return;
  if (group && group !== dates) return;
  const years =
    new Set(groups ?? days?.filter(Boolean).map(yearOf)).size || Math.min(values.length, modelledYears ?? 0);
  const rows = days?.filter(Boolean).length ?? values.length;
  // These are a scenario's keys even in a message of `fit`, which fits events and not years.
  const keys = `${spellColumn({}, "groupBy", dates.name)}${modelledYears ? ` and periods: ${modelledYears}, or as many years as were simulated` : ""}`;
  if (!group && years < rows) {
    const cause = `Column ${quoted(dates.name)} puts ${counted(rows, "row")} in ${counted(years, "year")}, as in a year loss table`;
    const text = options.signed
      ? `${cause}, but each row is taken as a whole year. To add up each year's rows, give ${keys}.`
      : `${cause}, and each row is taken as one claim. For each year's total, give the file as a scenario's empirical loss, with ${keys}.`;
    warn(remarks, text, { option: "groupBy", choices: [dates.name] });
  } else if (options.signed && modelledYears && years < modelledYears) {
    const cause = `Only ${counted(years, "year")} of the first ${modelledYears} in column ${quoted(dates.name)} have a row, and the others are left out`;
    warn(remarks, `${cause}. To count them as years without a loss, give ${keys}.`, {
      option: "periods",
      choices: [modelledYears],
    });
  }
}
