import { counted, quoted } from "../../wording.js";
import { amountColumn } from "./columns/amount-column.js";
import { limitCandidate, warnOfDoubleCount } from "./columns/claim-columns.js";
import { type Column, describeColumns, namedColumn } from "./columns/column.js";
import { dateCandidates, dateColumn, valuationColumn } from "./columns/date-column.js";
import { DATING, datingRank } from "./columns/date-rank.js";
import { claimKeyColumn } from "./columns/key-columns.js";
import { formatOf, marked, spreadColumns, withMark } from "./columns/marks.js";
import { type Remarks, unlessRefused, warn } from "./doubt.js";
import type { Format } from "./formats.js";
import { findHeader } from "./header.js";
import { type ReadOptions, spellColumn } from "./options.js";
import { type SampleRow, sampleOf } from "./sample.js";
import { type Row, type Sheet, tableError } from "./sheet.js";
import { type Condition, conditionsOf } from "./where.js";

/** A fit finds a model's rates and spreads by itself. A scenario's law takes only what its keys name. */
export type Purpose = "fit" | "law";

/** Dates that are only `welcome` are given up at the first doubt, without a word. */
type DateNeed = "needed" | "welcome" | "unwanted";

/** Where the claims stand in a sheet. */
export interface Layout {
  header?: Row;
  columns: Column[];
  amounts: Column;
  /** Further columns that are added to the amounts. */
  addends: Column[];
  need: DateNeed;
  /** Set when dates are wanted and found. */
  dates?: Column;
  group?: Column;
  weights?: Column;
  conditions: Condition[];
  /** The policy limits, as named or as suspected. */
  limits?: Column;
  /** The standard deviations and the exposures that are to be read. */
  sds: Column[];
  exposures: Column[];
  /** What puts the rows of one group in order of time. */
  valuation?: Column;
  /** The position of any column of dates, which tells a claim from a total. */
  dated?: number;
  /** The cells in a full row. */
  width: number;
  /** What the headers of a model's table tell. */
  format?: Format;
  period?: Column;
  sample?: Column;
  /** A column of simulations, which is the `period`, the `sample` or the `group`. */
  trial?: Column;
  event?: Column;
  /** Set in an event loss table only. */
  rate?: Column;
}

/** The first rows of a sheet, split at its headers. */
export function topOf(sheet: Sheet, options: ReadOptions) {
  const sample = sampleOf(sheet, options.headerRow);
  if (sample.length === 0 && !options.headerRow) {
    throw tableError(options, undefined, "it is empty. Give one claim on each row.");
  }
  const header = findHeader(sample, options);
  const body = sample.filter(({ number }) => number > (header?.number ?? 0));
  if (body.length === 0)
    throw tableError(options, header?.number, "no claims follow this row. Give one claim on each row.");
  return { sample, header, body, columns: marked(describeColumns(header, body), header?.number, options) };
}

function remarkOnHeader(sample: SampleRow[], row: number, amounts: Column, remarks: Remarks, options: ReadOptions) {
  const above = sample.filter(({ number }) => number < row).length;
  if (above)
    warn(remarks, `Passed over as a title: ${counted(above, "row")} above the headers, which are in row ${row}.`);
  if (options.column !== undefined || options.headerRow !== undefined) return;
  if (!/^\W*\d|^\D[\d.,]{2,}$/.test(amounts.header)) return;
  const text = `Row ${row}, ${quoted(amounts.header)}, is taken as a header and not as a claim.`;
  warn(remarks, text, { option: "headerRow", choices: [row, 0], taken: row, row });
}

/** The years and the samples of a model's table. Simulations are samples beside other years, and else the years. */
function runsOf(columns: Column[], group: Column | undefined, dates: Column | undefined) {
  const [[trial], [numbers], [event]] = (["trial", "sample", "event"] as const).map((mark) => withMark(columns, mark));
  const years = withMark(columns, "period");
  const year = years.find((column) => column === dates) ?? years[0];
  const isYear = !year || year.cells.every((cell, at) => cell === trial?.cells[at]);
  const sample = [numbers, isYear ? undefined : trial].find((column) => column && column !== group && (year || event));
  return { period: year ?? trial, sample, trial, event };
}

function formatIn(columns: Column[], row: number | undefined, options: ReadOptions): Format | undefined {
  const format = formatOf(columns);
  if (!format?.summary) return format;
  const cause = `it holds ${format.summary.of} in the format of ${format.name}, from which the years' losses cannot be told`;
  throw tableError(options, row, `${cause}. Use the model's period loss table or event loss table.`);
}

export function findLayout(sheet: Sheet, purpose: Purpose, remarks: Remarks, options: ReadOptions): Layout {
  const { sample: top, header, body, columns } = topOf(sheet, options);
  const row = header?.number;
  const format = formatIn(columns, row, options);

  function namedAll(
    option:
      | "column"
      | "groupBy"
      | "weightColumn"
      | "dateColumn"
      | "eventColumn"
      | "limitColumn"
      | "sdColumn"
      | "exposureColumn",
    taken: Column[],
  ): Column[] {
    const found = [options[option] ?? []].flat().map((name) => namedColumn(String(name), columns, row, options));
    const twice = found.find((column, at) => taken.includes(column) || found.indexOf(column) < at);
    if (!twice) return found;
    const cause = `${spellColumn(options, option, twice.name)} ${taken.includes(twice) ? "names the column of the amounts" : "is given twice"}`;
    throw tableError(options, row, `${cause}. Name another.`);
  }
  const [amounts = amountColumn(columns, row, remarks, options), ...addends] = namedAll("column", []);
  const named = (option: Parameters<typeof namedAll>[0]): Column[] => namedAll(option, [amounts, ...addends]);
  if (row) remarkOnHeader(top, row, amounts, remarks, options);
  warnOfDoubleCount([amounts, ...addends], remarks);
  named("eventColumn");

  const others = columns.filter((column) => column !== amounts && !addends.includes(column));
  const [[group], [givenDates], [givenWeights]] = [named("groupBy"), named("dateColumn"), named("weightColumn")];
  const runs = runsOf(others, group, givenDates);
  const { period, sample, event } = runs;
  const isFit = purpose === "fit";
  const isNeeded = options.inflation || (isFit && ((options.years === undefined && !(sample && event)) || givenDates));
  const need = isNeeded ? "needed" : isFit || (options.signed && group) ? "unwanted" : "welcome";
  function chosenDates(): Column | undefined {
    if (need === "unwanted") return undefined;
    if (period && (format || sample || (event && period.numbers[0] < 1800))) return period;
    if (need === "needed") return dateColumn(columns, amounts, row, remarks, options);
    const unsaid: Remarks = { warnings: [], doubts: [] };
    const column = unlessRefused(() => dateColumn(columns, amounts, row, unsaid, options));
    return unsaid.doubts.length ? undefined : column;
  }
  const dates = givenDates ?? chosenDates();
  const dated =
    dates ?? period ?? dateCandidates(others).find((it) => it.kind === "date" || datingRank(it) > DATING.unrelated);
  const isRate = ({ numbers }: Column): boolean =>
    event !== undefined || (numbers.every((it) => it < 1) && !claimKeyColumn(others));
  const rate = dated ? undefined : withMark(others, "rate").find(isRate);
  const chances = period && (isFit || (options.signed && group)) ? withMark(others, "periodWeight")[0] : undefined;
  const spread = isFit && !period && (rate || format) ? spreadColumns(columns, amounts) : undefined;
  const widths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  return {
    ...{ header, columns, amounts, addends, need, dates, group, format, rate, ...runs },
    weights: givenWeights ?? chances ?? (isFit ? rate : undefined),
    conditions: conditionsOf(columns, row, options),
    limits: named("limitColumn")[0] ?? (options.signed || format ? undefined : limitCandidate(others, amounts)),
    ...(spread?.exposure && spread.sds.length
      ? { sds: spread.sds, exposures: [spread.exposure] }
      : { sds: named("sdColumn"), exposures: named("exposureColumn") }),
    valuation: group && valuationColumn(columns, amounts, group),
    dated: dated?.index,
    width: header && header.cells.length > amounts.index ? header.cells.length : widths[widths.length >> 1],
  };
}
