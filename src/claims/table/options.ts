import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { counted, listed, quoted } from "../../wording.js";

export const DELIMITERS = ["comma", "semicolon", "tab", "pipe", "space", "none"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const TOTALS = ["skip", "keep"] as const;
export const COMBINE = ["sum", "last"] as const;

export type Delimiter = (typeof DELIMITERS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What settles the doubts that a claims table may leave. Each is also a flag of `fit`. */
export interface TableOptions {
  /** The header of the amounts, or their column's number from 1. */
  column?: string;
  /** The name of a workbook's sheet, or its number from 1. */
  sheet?: string;
  /** Keeps the rows that have this value, or any of these, in each column that it names. */
  where?: Record<string, string | number | (string | number)[]>;
  /** The row that holds the headers, from 1; 0 when there are none. */
  headerRow?: number;
  delimiter?: Delimiter;
  decimal?: (typeof DECIMAL_MARKS)[number];
  /** What to do with rows that look like totals. */
  totals?: (typeof TOTALS)[number];
  /** The header of the dates or years, or their column's number from 1. */
  dateColumn?: string;
  dateOrder?: DateOrder;
  /** The years that the table covers. Dates are then read only for `inflation`, or when `dateColumn` is given too. */
  years?: number;
  /** The column that tells which rows belong to one claim, or to one year of a year loss table. */
  groupBy?: string;
  /** Whether a group's rows are payments to add up (the default), or valuations of which the latest counts. */
  combine?: (typeof COMBINE)[number];
  /** A yearly rate, such as 0.03, by which each amount is indexed from its own calendar year to the table's last. */
  inflation?: number;
}

export interface ReadOptions extends TableOptions {
  /** With `groupBy`: amounts of zero are added up to this many groups, for the years without a loss. */
  periods?: number;
  /** The column of each amount's weight, such as an event's yearly rate. */
  weightColumn?: string;
  /** With `groupBy`: the rows of one year with one value in this column are one claim to a layer. */
  eventColumn?: string;
  /** The amounts are years' losses or results and not claims, so negative amounts and zeros are kept. */
  signed?: boolean;
  /** What messages call the file. */
  name?: string;
  /** Makes messages name flags such as `--date-order dmy`, instead of keys such as `dateOrder: dmy`. */
  flags?: boolean;
}

export type OptionName = Exclude<keyof ReadOptions, "name" | "flags">;

/** An option as the user must write it. */
export function spellOption(
  { flags }: ReadOptions,
  option: OptionName | "threshold" | "cap" | "tailAbove",
  value: string,
): string {
  return flags
    ? `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${value}`
    : `${option}: ${value}`;
}

/** An option that names a column, with quotation marks where a shell would need them. */
export function spellColumn(options: ReadOptions, option: OptionName, name: string): string {
  return spellOption(options, option, /^\w+$/.test(name) ? name : quoted(name));
}

export function checkReadOptions(options: ReadOptions): void {
  function refuse(option: OptionName, text: string, value = String(options[option])): never {
    throw new InputError(`${spellOption(options, option, value)} ${text}`);
  }
  const choices = {
    delimiter: DELIMITERS,
    decimal: DECIMAL_MARKS,
    dateOrder: DATE_ORDERS,
    totals: TOTALS,
    combine: COMBINE,
  };
  for (const [option, names] of Object.entries(choices) as [keyof typeof choices, readonly string[]][]) {
    const value = options[option];
    if (value === undefined || names.includes(value)) continue;
    refuse(option, `is not a choice. Write ${listed(names)}.`, quoted(String(value)));
  }
  const { headerRow = 0, inflation = 0, periods = 1 } = options;
  if (!(Number.isInteger(headerRow) && headerRow >= 0)) {
    refuse("headerRow", "is not a row. Count from 1, or give 0 for no headers.");
  }
  if (!(Math.abs(inflation) < 1 || inflation === 1)) {
    refuse("inflation", "is not a yearly rate above -100% and up to 100%. Write 3% or 0.03 for three percent.");
  }
  if (!(Number.isInteger(periods) && periods >= 1 && periods <= LIMITS.claimsRows)) {
    refuse(
      "periods",
      `is not a whole number from 1 to ${counted(LIMITS.claimsRows, "period")}. Give the years that were simulated.`,
    );
  }
  for (const option of ["combine", "periods", "eventColumn"] as const) {
    if (options[option] === undefined || options.groupBy !== undefined) continue;
    refuse(option, `applies to groups of rows. Add ${spellOption(options, "groupBy", "COLUMN")}.`);
  }
  if (options.periods !== undefined && options.weightColumn !== undefined) {
    refuse("periods", "adds years that have no weight. List those years in the file, each with its weight.");
  }
}
