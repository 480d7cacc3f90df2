import { fieldHtml, optionsHtml } from "../field.js";
import { html } from "../html.js";
import { readTyped, showNote } from "../page/form.js";
import { element, fill, rowOf } from "./elements.js";
import { optionsUsed, type TableReading } from "./reading.js";
import { inPageWords, SETTINGS, type Setting, type Settings } from "./settings.js";

/** These stay in sight, with any setting that a doubt has named. */
const LEADING = ["kind", "column"];
/** Other columns follow from a change in one of these. */
const RESHAPING = ["sheet", "headerRow", "delimiter"];

const idOf = ({ id }: Setting): string => `read-${id}`;
const entryOf = (setting: Setting) => element<HTMLInputElement | HTMLSelectElement>(idOf(setting));

function choicesOf({ choices }: Setting, { preview, laws = [] }: TableReading): [string, string][] {
  if (typeof choices === "object") return Object.entries(choices);
  const tables = choices === "sheets" ? preview?.sheets : preview?.columns;
  if (choices !== "laws") return (tables ?? []).map(({ name }) => [name, name]);
  return laws.map((name) => [name, name === "empirical" ? "The claims themselves" : name]);
}

/** What reading went on with, where the user has not chosen. */
function takenFor({ id }: Setting, reading: TableReading): string | undefined {
  const used: Record<string, unknown> = { ...optionsUsed(reading), kind: reading.kind };
  return (reading.points.find(({ option }) => option === id)?.taken ?? used[id])?.toString();
}

export interface SettingsView {
  /** Starts afresh, for another file. */
  reset(settings?: Settings): void;
  /** Undefined while a field cannot be read. */
  read(): Settings | undefined;
  show(reading: TableReading): void;
}

/** The fields are made once and only moved, so that neither their text nor the focus is lost to a new reading. */
export function createSettingsView(changed: () => void): SettingsView {
  const inSight = new Set<string>();
  const rows = SETTINGS.map((it) => fieldHtml({ ...it, id: idOf(it) }, { choices: it.choices && [] }));
  fill("other-settings", html`${rows}`);

  for (const setting of SETTINGS) {
    entryOf(setting).addEventListener("change", () => {
      const columns = RESHAPING.includes(setting.id) ? SETTINGS.filter(({ choices }) => choices === "columns") : [];
      for (const column of columns) entryOf(column).value = "";
      changed();
    });
  }

  function offer(setting: Setting, reading: TableReading, stops: boolean): void {
    const entry = entryOf(setting);
    const [chosen, taken] = [entry.value, takenFor(setting, reading)];
    const choices = choicesOf(setting, reading);
    if (chosen && choices.every(([value]) => value !== chosen)) choices.push([chosen, chosen]);
    const words = choices.find(([value]) => value === taken)?.[1] ?? taken;
    const blank = stops ? "Choose…" : words && !chosen ? `${words} (automatic)` : "Automatic";
    entry.innerHTML = optionsHtml([["", blank], ...choices]).markup;
    entry.value = chosen;
  }

  function place(): void {
    const focused = document.activeElement as HTMLElement | null;
    for (const [home, wanted] of [
      ["open-points", true],
      ["other-settings", false],
    ] as const) {
      const due = SETTINGS.filter(({ id }) => (inSight.has(id) || LEADING.includes(id)) === wanted).map((it) =>
        rowOf(idOf(it)),
      );
      due.forEach((row, index) => {
        if (element(home).children[index] !== row)
          element(home).insertBefore(row, element(home).children[index] ?? null);
      });
    }
    if (document.activeElement !== focused) focused?.focus();
  }

  return {
    reset(settings = {}) {
      inSight.clear();
      for (const setting of SETTINGS) {
        const text = String(settings[setting.id] ?? "");
        if (setting.choices) entryOf(setting).innerHTML = optionsHtml([[text, text]]).markup;
        entryOf(setting).value = text;
      }
    },
    read() {
      const readings = SETTINGS.map((it) => ({
        id: it.id,
        ...(it.choices ? { value: entryOf(it).value || undefined } : readTyped({ ...it, id: idOf(it) })),
      }));
      const faulty = readings.filter((reading) => "faulty" in reading);
      for (const { id } of faulty) inSight.add(id);
      place();
      return faulty.length > 0 ? undefined : Object.fromEntries(readings.map(({ id, value }) => [id, value]));
    },
    show(reading) {
      for (const setting of SETTINGS) {
        const points = reading.points.filter(({ option }) => option === setting.id);
        const faulty = points.some(({ stops }) => stops);
        const row = rowOf(idOf(setting));
        const idle = setting.unusedFor?.includes(reading.kind) || (setting.id === "sheet" && !reading.preview?.sheet);
        if (points.length > 0) inSight.add(setting.id);
        if (setting.choices) offer(setting, reading, faulty);
        if (setting.choices || points.length > 0) {
          showNote(idOf(setting), { faulty, note: points.map(({ message }) => inPageWords(message)).join(" ") });
        }
        row.hidden = Boolean(idle) && points.length === 0;
        row.classList.toggle("doubted", points.length > 0);
      }
      place();
    },
  };
}
