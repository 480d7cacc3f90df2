export const DELIMITERS = ["comma", "semicolon", "tab", "pipe", "space", "none"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const TOTALS = ["skip", "keep"] as const;

export type Delimiter = (typeof DELIMITERS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What settles the doubts that a claims table may leave. Each is also a flag of `fit`. */
export interface TableOptions {
  /** The header of the amounts, or their column's number from 1. */
  column?: string;
  /** The name of a workbook's sheet, or its number from 1. */
  sheet?: string;
  /** The row that holds the headers, from 1; 0 when there are none. */
  headerRow?: number;
  delimiter?: Delimiter;
  decimal?: (typeof DECIMAL_MARKS)[number];
  /** What to do with rows that look like totals. */
  totals?: (typeof TOTALS)[number];
  /** The header of the dates or years, or their column's number from 1. */
  dateColumn?: string;
  dateOrder?: DateOrder;
  /** The years that the table covers. Dates are then read only when `dateColumn` is given too. */
  years?: number;
}

export interface ReadOptions extends TableOptions {
  /** What messages call the file. */
  name?: string;
  /** Makes messages name flags such as `--date-order dmy`, instead of keys such as `dateOrder: dmy`. */
  flags?: boolean;
}

/** An option as the user must write it. */
export function spellOption({ flags }: ReadOptions, option: keyof TableOptions | "threshold", value: string): string {
  return flags
    ? `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${value}`
    : `${option}: ${value}`;
}
