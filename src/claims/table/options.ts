import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { counted, fold, listed, quoted } from "../../wording.js";

export const DELIMITERS = ["comma", "semicolon", "tab", "pipe", "space", "none"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const TOTALS = ["skip", "keep"] as const;
export const COMBINE = ["sum", "last"] as const;

export type Delimiter = (typeof DELIMITERS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What settles the doubts that a claims table may leave. Each is also a flag of `fit`. */
export interface TableOptions {
  /** The header of the amounts, or their column's number from 1. A list of columns is added up. */
  column?: string | string[];
  /** Converts the unit: every amount in the file is multiplied by this. */
  multiplyBy?: number;
  /** The column of each claim's own policy limit. A claim that reaches it is censored. */
  limitColumn?: string;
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
  /** The columns of each event's standard deviation, and of the most that it can cost. A list is added up. */
  sdColumn?: string | string[];
  exposureColumn?: string | string[];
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

const typed = (text: string): string =>
  /^(?:\w+|-?[\d.]+)$/.test(text) && !/^(?:true|false|null)$/i.test(text) ? text : quoted(text);

/** An option that names a column, with quotation marks where a shell would need them. */
export function spellColumn(options: ReadOptions, option: OptionName, name: string): string {
  return spellOption(options, option, typed(name));
}

/** An option that names several columns. */
export function spellColumns(options: ReadOptions, option: OptionName, names: string[]): string {
  if (options.flags || names.length === 1) return names.map((name) => spellColumn(options, option, name)).join(" ");
  return spellOption(options, option, `[${names.map(typed).join(", ")}]`);
}

/** The `where` that keeps some values of a column, beside any that is given already. */
export function spellWhere({ flags, where = {} }: ReadOptions, column: string, values: string[]): string {
  if (flags)
    return values
      .map(
        (value) => `--where ${/^[\w.-]+$/.test(column + value) ? `${column}=${value}` : quoted(`${column}=${value}`)}`,
      )
      .join(" ");
  const others = Object.entries(where).filter(([name]) => fold(name) !== fold(column));
  const pairs = [...others, [column, values] as const].map(([name, given]) => {
    const all = [given].flat().map((value) => typed(String(value)));
    return `${typed(name)}: ${all.length > 1 ? `[${all.join(", ")}]` : all[0]}`;
  });
  return `where: { ${pairs.join(", ")} }`;
}

const READING_KEYS =
  "sheet column where multiplyBy headerRow delimiter decimal totals groupBy combine inflation dateColumn dateOrder";

/** Those of the options that a scenario's law must repeat, to read the same amounts. */
export function readingKeys(options: ReadOptions): ReadOptions {
  return Object.fromEntries(READING_KEYS.split(" ").map((key) => [key, options[key as OptionName]]));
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
  const { headerRow = 0, inflation = 0, periods = 1, multiplyBy = 1 } = options;
  if (!(multiplyBy > 0 && multiplyBy < Infinity)) {
    refuse("multiplyBy", "is not a number above 0. Write 0.001 to turn units into thousands.");
  }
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
  const named = (option: OptionName): string => [options[option]].flat().join(", ");
  for (const option of ["column", "sdColumn", "exposureColumn"] as const) {
    if ([options[option]].flat().length === 0) refuse(option, "names no column. Name one, or remove it.", "[]");
  }
  if (options.sdColumn !== undefined && options.signed) {
    refuse(
      "sdColumn",
      "gives the spread of each event, which a list of years cannot take. For an event loss table, give the file as the claims of a compound law, with its rates as weightColumn. For a table by period, use the model's sampled losses, or likewise give it as claims, with the periods' weights as weightColumn and without groupBy.",
      named("sdColumn"),
    );
  }
  if ((options.sdColumn === undefined) !== (options.exposureColumn === undefined)) {
    const [given, missing] =
      options.sdColumn === undefined
        ? (["exposureColumn", "sdColumn"] as const)
        : (["sdColumn", "exposureColumn"] as const);
    refuse(
      given,
      `needs ${missing} too: each event's loss is a beta law from 0 to its exposure, with its standard deviation. Add it.`,
      named(given),
    );
  }
  if (options.limitColumn !== undefined && (options.signed || options.sdColumn !== undefined)) {
    refuse("limitColumn", "censors observed claims, and these are a model's events or years. Remove it.");
  }
}
