// From the page's fields to a checked scenario, or to faults that each know their field.

import { createCatalog } from "../../catalog.js";
import { MODELS } from "../../models/index.js";
import { dotted, isRecord } from "../../src/fields/plain-data.js";
import { InputError, type Path } from "../../src/input-error.js";
import { type BuildOptions, buildScenario } from "../../src/scenario/build.js";
import { pathOf, startsWith } from "../../src/scenario/change.js";
import { placeholderWarning } from "../../src/scenario/placeholders.js";
import type { ModelForm, Replies } from "../../src/study/form.js";
import { capitalized } from "../../src/study/format.js";
import { type Change, scenarioAfter } from "../page/settings.js";
import type { StudyInput } from "../page/tasks.js";
import type { SavedScenario } from "./read-scenario.js";
import type { FileData } from "./reading.js";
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

interface Place {
  path: Path;
  field: string;
  label: string;
}

/** What a message names when no one field is its cause. */
const ALL_FIELDS = "The inputs";

/** A treaty or a rule is known by its first field. Anything wider belongs to none. */
function placeAt(places: Place[], path: Path): Place | undefined {
  const inside = path.length > 1 && path[0] === "strategies";
  return (
    places.find((it) => dotted(it.path) === dotted(path)) ??
    (inside ? places.find((it) => startsWith(it.path, path)) : undefined)
  );
}

function check(document: unknown, places: Place[], options: Partial<BuildOptions>, warnings: string[]): Prepared {
  // Two fields may have one label, and one field may stand in several strategies, so a fault goes by a number.
  function locate(path: Path): string {
    const field = placeAt(places, path)?.field;
    return `#${places.findIndex((place) => place.field === field)}`;
  }
  function parsed(line: string): { place?: Place; text: string } {
    const [, number, text = line] = /^#(-?\d+): (.*)/s.exec(line) ?? [];
    return { place: places[Number(number)], text };
  }
  try {
    const scenario = buildScenario(document, { ...options, catalog: createCatalog(), locate });
    const doubts = scenario.warnings.map(parsed).map(({ place, text }) => `${place?.label ?? ALL_FIELDS}: ${text}`);
    const job = {
      document: scenario.document,
      tables: scenario.tables,
      warnings: [...new Set([...doubts, ...warnings])],
    };
    return { job, faults: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const lines = [...new Set(error.message.split("\n"))].map(parsed);
    return { faults: lines.map(({ place, text }) => ({ field: place?.field, text: capitalized(text) })) };
  }
}

/** `labels` are the fields' own, by their id. */
export function prepareForm(input: { data: FileData; replies: Replies; labels: Record<string, string> }): Prepared {
  const { data, replies, labels } = input;
  const places: Place[] = [];
  function plain(node: unknown, path: Path): unknown {
    if (Array.isArray(node)) return node.map((item, index) => plain(item, [...path, index]));
    if (!isRecord(node)) return node;
    if (typeof node.field !== "string") {
      return Object.fromEntries(Object.entries(node).map(([key, item]) => [key, plain(item, [...path, key])]));
    }
    places.push({ path, field: node.field, label: labels[node.field] });
    return node.value;
  }
  const { title, currency, unit } = replies.answers;
  const document = plain({ title, currency, unit, ...modelForm().scenario(data, replies) }, []);
  return check(document, places, { load: () => ({ ...data.contents, warnings: [] }) }, data.warnings.map(inPageWords));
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
  const { job, faults } = check(document, places, { tables }, [...saved.fileWarnings, ...marked]);
  return { job: job && { ...job, placeholders }, faults };
}
