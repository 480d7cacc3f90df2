import type { Check } from "../../src/claims/fit/check.js";
import type { Choice } from "../../src/claims/table/doubt.js";
import type { TablePreview } from "../../src/claims/table/preview.js";
import type { FileContents } from "../../src/scenario/tables.js";
import type { LineFigure } from "../../src/study/figures/figure.js";
import type { FileKind, FileLaw } from "../../src/study/form.js";
import type { Setting } from "./settings.js";

/** What a file leaves open, to be shown beside the setting that settles it. */
export interface OpenPoint extends Pick<Choice, "taken"> {
  option: Setting["id"];
  message: string;
  /** Nothing can be computed until it is settled. */
  stops?: boolean;
}

/** All that a scenario takes from a file, so that it need not be read again. */
export interface FileData extends FileLaw {
  contents: FileContents;
  warnings: string[];
}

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
  /** Absent while a point or a fault stops the reading. */
  data?: FileData;
}

/** What the page shows of a table. */
export interface TableReading extends Findings {
  kind: FileKind;
  preview?: TablePreview;
  fault?: string;
}

/** The options that reading went on with, whether they were chosen or found. */
export function optionsUsed({ kind, preview, data }: TableReading): Record<string, unknown> {
  const stated = Object.entries(data?.law ?? {}).filter(([, value]) => value !== undefined);
  const dateColumn = kind === "claims" ? preview?.taken.dateColumn : undefined;
  return { ...preview?.taken, dateColumn, sheet: preview?.sheet, ...Object.fromEntries(stated) };
}
