// The settings that one file offers, each with its choices, with what reading took, and with any doubt about it.
import type { TablePreview } from "../../src/claims/table/preview.js";
import type { LawDocument } from "../../src/distributions/law-document.js";
import type { FileKind, Typed } from "../../src/study/form.js";
import type { Labels } from "../../src/study/format.js";
import { listed, quoted } from "../../src/wording.js";
import { readField } from "../field.js";
import type { Category } from "./categories.js";
import type { Offer, OpenPoint } from "./reading.js";
import { inPageWords, roleId, SETTINGS, type Setting, ticksIn, whereId } from "./settings.js";

/** What reading has found out of a file. */
export interface Known {
  kind: FileKind;
  points: OpenPoint[];
  preview?: TablePreview;
  categories?: Category[];
  /** What each column holds, where several are lines. */
  roles?: [column: string, kind: FileKind][];
  laws?: string[];
  /** Of the first line. */
  law?: LawDocument;
}

type Choices = [value: string, words: string][];

const LEADING = ["kind", "column", "columns", "several", "splitBy", "unit"];
/** A workbook may have thousands. */
const MOST_TICKS = 50;
const ROLES: Choices = [
  ["losses", "Losses: high is bad"],
  ["results", "Results: low is bad"],
];

const asChoices = (names: string[]): Choices => names.map((name) => [name, name]);

/** The options that reading went on with, whether they were chosen or found. */
function takenIn({ kind, preview, law }: Known): Record<string, unknown> {
  const stated = Object.entries(law ?? {}).filter(([, value]) => value !== undefined);
  const dateColumn = kind === "claims" ? preview?.taken.dateColumn : undefined;
  return { ...preview?.taken, kind, dateColumn, sheet: preview?.sheet, ...Object.fromEntries(stated) };
}

function choicesOf({ among, choices }: Setting, { preview, laws = [], categories = [] }: Known): Choices | undefined {
  const { columns = [], sheets = [], candidates } = preview ?? {};
  const found: Record<NonNullable<Setting["among"]>, () => Choices> = {
    columns: () => asChoices(columns.map(({ name }) => name)),
    amounts: () => asChoices(columns.map(({ name }) => name).filter((name) => candidates?.column.includes(name))),
    categories: () => asChoices(categories.filter(({ repeats }) => !repeats).map(({ column }) => column)),
    sheets: () => asChoices(sheets.map(({ name }) => name)),
    laws: () => laws.map((name) => [name, name === "empirical" ? "The claims themselves" : name]),
  };
  return among ? found[among]() : choices;
}

/** The settings that a file has for its own columns. */
function ofColumns({ categories = [], roles = [] }: Known): Setting[] {
  const automatic = { unit: "text", empty: "Automatic" } as const;
  return [
    ...[...new Map(roles)].map(([column]) => ({
      ...automatic,
      id: roleId(column),
      label: `${column} holds`,
      choices: ROLES,
    })),
    ...categories.map(({ column, values }) => ({
      ...automatic,
      id: whereId(column),
      label: `Keep only the rows whose ${column} is`,
      choices: asChoices(values),
      isTicked: true,
    })),
  ];
}

function hasUse({ id, kinds, among }: Setting, count: number, { kind }: Known, typed: Typed): boolean {
  const ticked = ticksIn(typed.columns).length;
  if (kinds && !kinds.includes(kind)) return false;
  if (id === "several") return ticked > 1;
  if (id === "columns") return count > 1 || ticked > 0;
  return !among || count > 0 || Boolean(typed[id]);
}

/** Beside the values to tick, the way to write them is in the way. */
const withoutWhere = (message: string): string =>
  message.replace(/, as in where: \{.*?\}/, "").replace(/add them up with where: .*/, "tick them all.");

export function offersOf(known: Known, typed: Typed, labels: Labels): Offer[] {
  const roles = (known.roles ?? []).map(([column, kind]) => [roleId(column), kind]);
  const taken: Record<string, unknown> = { ...takenIn(known), ...Object.fromEntries(roles) };
  const [own, after] = [ofColumns(known), SETTINGS.findIndex(({ id }) => id === "several") + 1];
  return SETTINGS.toSpliced(after, 0, ...own).flatMap((setting): Offer[] => {
    const { id, isTicked, empty } = setting;
    const text = typed[id] ?? "";
    const points = known.points.filter(({ option }) => option === id);
    const stops = points.some((point) => point.stops);
    const found = choicesOf(setting, known);
    if (points.length === 0 && !hasUse(setting, found?.length ?? 0, known, typed)) return [];
    const messages = [...new Set(points.map(({ message }) => inPageWords(withoutWhere(message))))];
    if (id === "column" && stops && Number(known.preview?.candidates.column.length) > 1)
      messages.push("Choose one, or tick all that count.");
    const used = [points[0]?.taken ?? taken[id] ?? []].flat().map(String);
    const words = listed(
      used.map((value) => found?.find(([other]) => other === value)?.[1] ?? value),
      "and",
    );
    const isIdle = id === "column" && Boolean(typed.columns);
    const blank = stops
      ? "Choose…"
      : isIdle
        ? "Those ticked below"
        : words && !text
          ? `${words} (automatic)`
          : String(empty);
    const lost = asChoices(ticksIn(text).filter((value) => found?.every(([other]) => other !== value)));
    const choices =
      found && (isTicked ? [...found.slice(0, MOST_TICKS), ...lost] : ([["", blank], ...found, ...lost] as Choices));
    const isAutomatic = id === "sdColumn" && used.length > 0 && !text;
    const said = isAutomatic
      ? `Taken: ${listed(used.map(quoted), "and")}.`
      : found
        ? ""
        : readField(setting, text, labels).note;
    const isLeading =
      LEADING.includes(id) || id.startsWith(roleId("")) || points.length > 0 || isAutomatic || text !== "";
    return [{ ...setting, choices, note: messages.join(" ") || said, stops, isDoubted: points.length > 0, isLeading }];
  });
}

const USES = {
  column: "amounts",
  weightColumn: "weights",
  sdColumn: "spread",
  exposureColumn: "exposure",
  limitColumn: "limits",
  groupBy: "joins rows",
  eventColumn: "events",
  dateColumn: "dates",
};

/** What each column in use is taken for. */
export function usesOf(known: Known, typed: Typed): [column: string, use: string][] {
  const taken: Record<string, unknown> = {
    ...takenIn(known),
    ...(typed.columns && { column: ticksIn(typed.columns) }),
  };
  const uses = Object.entries(USES).flatMap(([option, use]) =>
    [taken[option] ?? []].flat().map((column): [string, string] => [String(column), use]),
  );
  return [...(known.roles ?? []), ...uses, ...(typed.splitBy ? [[typed.splitBy, "lines"] as [string, string]] : [])];
}
