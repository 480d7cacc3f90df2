export const DECIMAL_MARKS = ["point", "comma"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const TOTALS = ["skip", "keep"] as const;

/** What settles the doubts that a claims table may leave. Each is a flag of `fit`. */
export interface TableOptions {
  /** The header of the amounts, or their column's number from 1. */
  column?: string;
  /** The name of a workbook's sheet, or its number from 1. */
  sheet?: string;
  /** The row that holds the headers, from 1; 0 when there are none. */
  headerRow?: number;
  decimal?: (typeof DECIMAL_MARKS)[number];
  /** What to do with rows that look like totals. */
  totals?: (typeof TOTALS)[number];
  /** The header of the dates or years, or their column's number from 1. */
  dateColumn?: string;
  dateOrder?: (typeof DATE_ORDERS)[number];
}
