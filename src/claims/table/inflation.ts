import { counted } from "../../wording.js";
import { yearOf } from "./date.js";
import { type Remarks, warn } from "./doubt.js";
import type { Entries } from "./entries.js";
import { type ReadOptions, spellOption } from "./options.js";
import { tableError } from "./sheet.js";

/** What turns each amount into the unit of `multiplyBy`, and into the prices of the last calendar year among the dates. */
export function priceFactors(
  { values, days }: Entries,
  modelledYears: number | undefined,
  remarks: Remarks,
  options: ReadOptions,
): { factors?: Float64Array; priceYear?: number } {
  const { inflation = 0, multiplyBy = 1 } = options;
  if (!inflation) return multiplyBy === 1 ? {} : { factors: values.map(() => multiplyBy) };
  const priceYear = yearOf(days?.reduce((last, day) => Math.max(last, day), 0) ?? 0);
  if (!days || modelledYears || priceYear === 0) {
    const cause = `${spellOption(options, "inflation", String(inflation))} needs each amount's date or calendar year, and none is found`;
    throw tableError(options, undefined, `${cause}. Name them with ${spellOption(options, "dateColumn", "NAME")}.`);
  }
  const undated = days.reduce((count, day, at) => count + Number(day === 0 && values[at] !== 0), 0);
  if (undated) warn(remarks, `No inflation is applied to ${counted(undated, "amount")} without a date.`);
  const ofYear = Float64Array.from({ length: priceYear + 1 }, (_, year) =>
    year ? (1 + inflation) ** (priceYear - year) : 1,
  );
  return { factors: days.map((day) => multiplyBy * ofYear[yearOf(day)]), priceYear };
}
