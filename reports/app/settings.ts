// The choices that say how to read and fit a file. Most have the id of their option in the library.
import type { FitOptions } from "../../src/claims/fit-claims.js";
import type { FileKind, Question } from "../../src/study/form.js";

/** How to read one line of a file. */
export interface Settings extends Omit<FitOptions, "name" | "flags" | "signed" | "dispersedModel"> {
  distribution?: string;
  claimRate?: number;
}

export interface Setting extends Question {
  /** Where in the reading its choices are found. */
  among?: "columns" | "amounts" | "categories" | "sheets" | "laws";
  /** Any number of its choices may be ticked. Its text has one on each line. */
  isTicked?: boolean;
  /** The kinds of file for which it has a use; all by default. */
  kinds?: FileKind[];
}

export const KINDS: Record<FileKind, string> = {
  claims: "A list of claims",
  results: "A capital model's yearly results",
  losses: "A capital model's yearly losses",
  events: "An event loss table",
};

export const YEARS: FileKind[] = ["results", "losses"];

function choice(
  id: string,
  label: string,
  from: Setting["among"] | Record<string, string>,
  more?: Partial<Setting>,
): Setting {
  const choices = typeof from === "string" ? { among: from } : { choices: Object.entries(from ?? {}) };
  return { id, label, unit: "text", empty: "Automatic", ...choices, ...more };
}

function ofFit(id: string, label: string, unit: Question["unit"], empty: string, hint: string): Setting {
  return { id, label, unit, empty, hint, kinds: ["claims"] };
}

const ROWS: Partial<Setting> = { kinds: ["claims", ...YEARS] };

export const SETTINGS: Setting[] = [
  choice("kind", "The file holds", KINDS),
  choice("column", "Column of the amounts", "columns"),
  choice("columns", "Or tick several", "amounts", { isTicked: true }),
  choice(
    "several",
    "The ticked columns are",
    { sum: "Parts of one amount: add them up" },
    { kinds: YEARS, empty: "Lines of their own" },
  ),
  choice("splitBy", "Split into lines by", "categories", { empty: "Nothing: it is one line" }),
  choice(
    "unit",
    "The file's unit",
    { ones: "Ones", thousand: "Thousands", million: "Millions", billion: "Billions" },
    { empty: "That of the form below" },
  ),
  choice("sheet", "Sheet", "sheets"),
  choice("weightColumn", "Column of the rates or weights", "columns", { kinds: ["events", ...YEARS] }),
  choice("sdColumn", "Columns of the standard deviation", "columns", { kinds: ["events"], isTicked: true }),
  choice("exposureColumn", "Column of the exposure", "columns", { kinds: ["events"] }),
  choice("dateColumn", "Column of the dates", "columns", ROWS),
  choice("dateOrder", "Order in a date", { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" }),
  { id: "headerRow", label: "Row of the headers", unit: "number", empty: "automatic", hint: "0 if there are none." },
  choice("delimiter", "Columns are set apart by", {
    comma: "Commas",
    semicolon: "Semicolons",
    tab: "Tabs",
    pipe: "Bars",
    space: "Spaces",
    none: "Nothing: there is one column",
  }),
  choice("decimal", "Decimal mark", { point: "Point: 1,234.5", comma: "Comma: 1.234,5" }),
  choice("totals", "Rows that look like totals", { skip: "Leave them out", keep: "Keep them" }),
  {
    id: "multiplyBy",
    label: "Multiply the amounts by",
    unit: "number",
    empty: "1",
    hint: "Such as a rate of exchange.",
  },
  choice("groupBy", "Join rows by", "columns"),
  choice("combine", "Joined rows are", { sum: "Payments: add them up", last: "Valuations: take the last" }, ROWS),
  choice("eventColumn", "Column of the events", "columns", { kinds: ["losses"] }),
  {
    id: "periods",
    label: "Years simulated",
    unit: "number",
    empty: "automatic",
    hint: "A year without a row counts as zero.",
    kinds: YEARS,
  },
  {
    ...ofFit("years", "Years covered", "number", "automatic", "The period in which the losses arose."),
    kinds: ["claims", "events"],
  },
  ofFit("claimRate", "Claims a year", "a year", "as fitted", "The number to expect next year."),
  {
    ...ofFit("inflation", "Claims inflation", "share", "none", "Indexes each claim to the last year."),
    percentAbove: 0.3,
  },
  ofFit("threshold", "Reporting threshold", "money", "none", "Only claims from this amount up count."),
  ofFit("cap", "Policy limit", "money", "none", "No claim costs more."),
  choice("limitColumn", "Column of each claim's policy limit", "columns", { kinds: ["claims"], empty: "None" }),
  ofFit("tailAbove", "Fit the tail above", "money", "automatic", "Where the generalized Pareto tail begins."),
  choice("distribution", "Law of the claim sizes", "laws", { kinds: ["claims"] }),
];

/** The ids of the settings that a file has for one of its columns. */
export const whereId = (column: string): string => `where:${column}`;
export const roleId = (column: string): string => `role:${column}`;

export const ticksIn = (text = ""): string[] => text.split("\n").filter(Boolean);

const LABELS = new Map(SETTINGS.map(({ id, label }) => [id, label]));
const SPELLED = new RegExp(
  `(?<=\\b(?:[Gg]ive|with|and|or|as in|as|another|above|below|[Aa]dd|[Ww]rite) |^|, )(${[...LABELS.keys()].join("|")}): `,
  "g",
);

/** A message of the library, with each option named as the page labels it. */
export function inPageWords(message: string): string {
  return message
    .replace(SPELLED, (_, id: string) => `“${LABELS.get(id)}” `)
    .replace(/” (?:NAME|COLUMN|AMOUNT|N|T)\b/g, "”")
    .replace(/, as by groupBy: [^.]*\. For one part alone, give where: \{.*?\}/, "")
    .replace(/\bwhere: \{ ([^:]+): .*?\}/g, "“Keep only the rows whose $1 is”")
    .replace(
      /give the file as a scenario's empirical loss(?: or result)?/,
      "say that the file holds a capital model's years",
    );
}
