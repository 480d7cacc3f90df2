// The choices that say how to read and fit a file. Each has the id of its option in the library.
import type { FitOptions } from "../../src/claims/fit-claims.js";
import type { FileKind, Question } from "../../src/study/form.js";

export interface Settings extends Omit<FitOptions, "name" | "flags" | "signed" | "dispersedModel" | "column"> {
  column?: string;
  kind?: FileKind;
  distribution?: string;
  claimRate?: number;
}

export interface Setting extends Question {
  id: keyof Settings;
  /** Fixed choices by their value, or where in the reading to find them. */
  choices?: Record<string, string> | "columns" | "sheets" | "laws";
}

const KINDS: Record<FileKind, string> = {
  claims: "A list of claims",
  results: "A capital model's yearly results",
  losses: "A capital model's yearly losses",
  events: "An event loss table",
};

const YEARS: FileKind[] = ["results", "losses"];
const UNFITTED: FileKind[] = [...YEARS, "events"];

function choice(id: Setting["id"], label: string, choices: Setting["choices"], unusedFor?: FileKind[]): Setting {
  return { id, label, unit: "text", choices, unusedFor, empty: "automatic" };
}

function ofFit(id: Setting["id"], label: string, unit: Question["unit"], empty: string, hint: string): Setting {
  return { id, label, unit, empty, hint, unusedFor: UNFITTED };
}

export const SETTINGS: Setting[] = [
  choice("kind", "The file holds", KINDS),
  choice("column", "Column of the amounts", "columns"),
  choice("sheet", "Sheet", "sheets"),
  choice("weightColumn", "Column of the rates or weights", "columns", ["claims"]),
  choice("dateColumn", "Column of the dates", "columns", ["events"]),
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
  choice("groupBy", "Join rows by", "columns", ["events"]),
  choice("combine", "Joined rows are", { sum: "Payments: add them up", last: "Valuations: take the last" }, ["events"]),
  {
    id: "periods",
    label: "Years simulated",
    unit: "number",
    empty: "those listed",
    hint: "With joined rows, a year without a row counts as zero.",
    unusedFor: ["claims", "events"],
  },
  ofFit("years", "Years covered", "number", "from the dates", "The period in which the claims arose."),
  ofFit("claimRate", "Claims a year", "a year", "as fitted", "The number to expect next year."),
  {
    ...ofFit("inflation", "Claims inflation", "share", "none", "Indexes each claim to the last year."),
    percentAbove: 0.3,
  },
  ofFit("threshold", "Reporting threshold", "money", "none", "Only claims from this amount up count."),
  ofFit("cap", "Policy limit", "money", "none", "No claim costs more."),
  ofFit("tailAbove", "Fit the tail above", "money", "automatic", "Where the generalized Pareto tail begins."),
  choice("distribution", "Law of the claim sizes", "laws", UNFITTED),
];

const LABELS = new Map(SETTINGS.map(({ id, label }) => [id as string, label]));
const SPELLED = new RegExp(
  `(?<=\\b(?:[Gg]ive|with|and|or|as in|as|another|above|below|[Aa]dd|[Ww]rite) |^|, )(${[...LABELS.keys()].join("|")}): `,
  "g",
);

/** A message of the library, with each option named as the page labels it. */
export function inPageWords(message: string): string {
  return message
    .replace(SPELLED, (_, id: string) => `“${LABELS.get(id)}” `)
    .replace(/” (?:NAME|COLUMN|AMOUNT|N|T)\b/g, "”")
    .replace(
      /give the file as a scenario's empirical loss(?: or result)?/,
      "say that the file holds a capital model's years",
    );
}
