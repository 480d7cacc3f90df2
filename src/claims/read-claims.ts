import Papa from "papaparse";
import { InputError } from "../input-error.js";
import { fold, quoted, suggestion } from "../wording.js";
import { decode } from "./decode.js";
import { readNumber } from "./read-number.js";
import type { TableOptions } from "./table-options.js";

/** The amounts in one column of a CSV file with a header. */
export function readAmounts(bytes: Uint8Array, { name, column }: TableOptions & { name: string }) {
  const [header = [], ...rows] = Papa.parse<string[]>(decode(bytes), { skipEmptyLines: true }).data;
  const index = column ? header.map(fold).indexOf(fold(column)) : header.length === 1 ? 0 : -1;
  if (index < 0) throw new InputError(`${name}: name the column of amounts. ${suggestion(column ?? "", header)}`);
  const amounts = Float64Array.from(rows, (row, at) => {
    const amount = readNumber(row[index] ?? "", ".");
    if (amount >= 0) return amount;
    throw new InputError(`${name}, row ${at + 2}: ${quoted(row[index] ?? "")} is not an amount.`);
  });
  return { amounts, warnings: [] as string[] };
}
