import type { Check } from "../../src/claims/fit/check.js";
import type { Choice } from "../../src/claims/table/doubt.js";
import type { TablePreview } from "../../src/claims/table/preview.js";
import type { FileContents } from "../../src/scenario/tables.js";
import type { LineFigure } from "../../src/study/figures/figure.js";
import type { FileKind, FileLine } from "../../src/study/form.js";
import type { Setting } from "./settings.js";

/** What a file leaves open, to be shown beside the setting that settles it. */
export interface OpenPoint extends Pick<Choice, "taken"> {
  option: Setting["id"];
  message: string;
  /** Nothing can be computed until it is settled. */
  stops?: boolean;
}

/** All that a scenario takes from a line of a file, so that it need not be read again. */
export interface LineData extends FileLine {
  contents: FileContents;
  warnings: string[];
}

/** What reading one line found. */
export interface Findings {
  points: OpenPoint[];
  facts?: [name: string, value: string, remark?: string][];
  /** What the scenario rests on, in a sentence or two. */
  basis?: string;
  checks?: Pick<Check, "holds" | "text">[];
  figures?: LineFigure[];
  /** The laws that could be used, the one in use first. */
  laws?: string[];
  currency?: string;
  /** Absent while a point stops the reading. */
  data?: Omit<LineData, "name">;
}

/** A setting as one file offers it. */
export interface Offer extends Setting {
  note?: string;
  stops?: boolean;
  /** The file leaves it in doubt. */
  isDoubted?: boolean;
  /** It stands beside the first rows, and not among the further settings. */
  isLeading?: boolean;
}

/** What the page shows of a table. */
export interface TableReading extends Pick<Findings, "basis" | "checks" | "figures" | "currency"> {
  kind: FileKind;
  preview?: TablePreview;
  /** What each column in use is taken for, by its name. */
  uses: [column: string, use: string][];
  offers: Offer[];
  facts: [line: string, facts: NonNullable<Findings["facts"]>][];
  /** Absent while an offer or a fault stops the reading. */
  lines?: LineData[];
  fault?: string;
}
