// From the page's fields to a checked scenario, or to faults that each know their field.

import { createCatalog } from "../../catalog.js";
import { MODELS } from "../../models/index.js";
import { isRecord } from "../../src/fields/plain-data.js";
import { InputError, type Path } from "../../src/input-error.js";
import { buildScenario } from "../../src/scenario/build.js";
import { pathOf, startsWith } from "../../src/scenario/change.js";
import { placeholderWarning } from "../../src/scenario/placeholders.js";
import type { Tables } from "../../src/scenario/scenario.js";
import { asTables } from "../../src/scenario/tables.js";
import type { ModelForm, Replies } from "../../src/study/form.js";
import { capitalized } from "../../src/study/format.js";
import { type Change, scenarioAfter } from "../page/settings.js";
import type { StudyInput } from "../page/tasks.js";
import type { SavedScenario } from "./read-scenario.js";
import type { LineData } from "./reading.js";
import { inPageWords } from "./settings.js";

/** The form of the first model that has one. */
export function modelForm(): ModelForm {
  const form = MODELS.find((model) => model.form)?.form;
  if (!form) throw new RangeError("no model has a form");
  return form;
}

export interface Fault {
  field?: string;
  text: string;
}

export interface Prepared {
  job?: StudyInput;
  faults: Fault[];
}

/** Where a field's value stands in the scenario, or without a field, the law of a file's line. */
interface Place {
  path: Path;
  field?: string;
  label: string;
}

/** What a message names when no one field is its cause. */
const ALL_FIELDS = "The inputs";

/** A treaty, a rule or a line is known by its first field. Anything wider belongs to none. */
function placeAt(places: Place[], path: Path): Place | undefined {
  const isNarrow = path.length > (path[0] === "strategies" ? 1 : 2);
  return (
    places.find((it) => startsWith(path, it.path)) ??
    (isNarrow ? places.find((it) => startsWith(it.path, path)) : undefined)
  );
}

function check(document: unknown, places: Place[], tables: Tables, warnings: string[]): Prepared {
  // Two fields may have one label, and one field may stand in several strategies, so a fault goes by a number.
  function locate(path: Path): string {
    const found = placeAt(places, path);
    return `#${places.findIndex((place) => (found?.field ? place.field === found.field : place === found))}`;
  }
  function parsed(line: string): { place?: Place; text: string } {
    const [, number, text = line] = /^#(-?\d+): (.*)/s.exec(line) ?? [];
    return { place: places[Number(number)], text };
  }
  try {
    const scenario = buildScenario(document, { tables, catalog: createCatalog(), locate });
    const doubts = scenario.warnings.map(parsed).map(({ place, text }) => `${place?.label ?? ALL_FIELDS}: ${text}`);
    const job = {
      document: scenario.document,
      tables: scenario.tables,
      warnings: [...new Set([...doubts, ...warnings])],
    };
    return { job, faults: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = [...new Set(error.message.split("\n"))].map(parsed).map(({ place, text }) => ({
      field: place?.field,
      text: capitalized(place && !place.field ? `${place.label}: ${text}` : text),
    }));
    return { faults };
  }
}

/** `labels` are the fields' own, by their id. */
export function prepareForm(input: { lines: LineData[]; replies: Replies; labels: Record<string, string> }): Prepared {
  const { lines, replies, labels } = input;
  const [places, faults, tables]: [Place[], Fault[], Tables] = [[], [], {}];
  function plain(node: unknown, path: Path): unknown {
    if (Array.isArray(node)) return node.map((item, index) => plain(item, [...path, index]));
    if (!isRecord(node)) return node;
    const line = lines.find(({ law }) => law === node);
    if (line?.law.file !== undefined) Object.assign(tables, asTables(path, line.contents));
    if (line) places.push({ path, label: line.name });
    else if (typeof node.field === "string") places.push({ path, field: node.field, label: labels[node.field] });
    else return Object.fromEntries(Object.entries(node).map(([key, item]) => [key, plain(item, [...path, key])]));
    return line ? node : node.value;
  }
  const { title, currency, unit } = replies.answers;
  const stated = modelForm().scenario(lines, replies, (field, text) => faults.push({ field, text }));
  if (faults.length > 0) return { faults };
  const warnings = lines.flatMap((line) => line.warnings).map(inPageWords);
  return check(plain({ title, currency, unit, ...stated }, []), places, tables, warnings);
}

export function prepareSaved({ saved, changes }: { saved: SavedScenario; changes: Change[] }): Prepared {
  const { document, tables } = scenarioAfter(saved, changes);
  const places = saved.controls.flatMap(({ id: field, label, ...control }) => {
    if (control.kind === "input") return control.input.paths.map((path) => ({ path, field, label }));
    return control.kind === "limit"
      ? { path: ["objective", "subjectTo", control.metric, control.key], field, label }
      : [];
  });
  const changed = places.filter(({ field }) => changes.some(({ id }) => id === field));
  const placeholders = saved.placeholders.filter((key) => !changed.some(({ path }) => startsWith(path, pathOf(key))));
  const marked = placeholders.length > 0 ? [placeholderWarning(placeholders)] : [];
  const { job, faults } = check(document, places, tables, [...saved.fileWarnings, ...marked]);
  return { job: job && { ...job, placeholders }, faults };
}
