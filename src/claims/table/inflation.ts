import { counted } from "../../wording.js";
import { yearOf } from "./date.js";
import { type Remarks, warn } from "./doubt.js";
import { type ReadOptions, spellOption } from "./options.js";
import { tableError } from "./sheet.js";

/** Amounts in the prices of the last calendar year among their dates. */
export function indexed(amounts: Float64Array, days: Int32Array | undefined, remarks: Remarks, options: ReadOptions) {
  const { inflation = 0 } = options;
  const priceYear = yearOf(days?.reduce((last, day) => Math.max(last, day), 0) ?? 0);
  if (!days || priceYear === 0) {
    const cause = `${spellOption(options, "inflation", String(inflation))} needs each amount's date or calendar year, and none is found`;
    throw tableError(options, undefined, `${cause}. Name them with ${spellOption(options, "dateColumn", "NAME")}.`);
  }
  const undated = days.reduce((count, day, at) => count + Number(day === 0 && amounts[at] !== 0), 0);
  if (undated) warn(remarks, `No inflation is applied to ${counted(undated, "amount")} without a date.`);
  const factors = Float64Array.from({ length: priceYear + 1 }, (_, year) =>
    year ? (1 + inflation) ** (priceYear - year) : 1,
  );
  return { amounts: amounts.map((amount, at) => amount * factors[yearOf(days[at])]), nominal: amounts, priceYear };
}
