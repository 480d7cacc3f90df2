import type { Question } from "../../src/study/form.js";
import type { Labels } from "../../src/study/format.js";
import type { Control } from "../controls.js";
import { type FieldValue, readField } from "../field.js";
import type { Change } from "./settings.js";

export function field(id: string): HTMLInputElement | null {
  return document.getElementById(id) as HTMLInputElement | null;
}

export function textIn(input: HTMLInputElement | null): string {
  return input?.type === "checkbox" ? (input.checked ? "yes" : "") : (input?.value ?? "");
}

export function showNote(id: string, { note = "", faulty = false }: FieldValue): void {
  field(id)?.setAttribute("aria-invalid", String(faulty));
  document.getElementById(`${id}-note`)?.replaceChildren(note);
}

/** Reads a field, and says beside it what is wrong or how it was taken. */
export function readTyped(question: Question, labels?: Labels): FieldValue {
  const reading = readField(question, textIn(field(question.id)), labels);
  showNote(question.id, reading);
  return reading;
}

/** The controls that differ from the scenario, and the first whose text cannot be read. */
export function changesIn(
  controls: Control[],
  labels?: Labels,
): { changes: Change[]; typo?: { id: string; note?: string } } {
  const readings = controls.map((control) => ({ control, id: control.id, ...readTyped(control, labels) }));
  const changes = readings.flatMap(({ control, value, faulty }) => {
    const to = typeof value === "number" ? value : null;
    return faulty || to === control.value ? [] : { ...control, to };
  });
  return { changes, typo: readings.find(({ faulty }) => faulty) };
}

/** Keeps each slider and its number in step, and reports every change. */
export function watchForm(
  form: HTMLFormElement,
  controls: Control[],
  changed: (changes: Change[], typo?: string) => void,
): void {
  function sync(control: Control, source: EventTarget | null): void {
    const [number, slider] = [field(control.id), field(`${control.id}-slider`)];
    if (!number || !slider) return;
    if (source === slider) number.value = String(control.stops[slider.valueAsNumber] ?? "");
    if (source === number) {
      const { value } = readField(control, number.value);
      const distances = control.stops.map((stop) => (stop === null ? Infinity : Math.abs(stop - Number(value))));
      slider.valueAsNumber =
        value === undefined ? control.stops.indexOf(null) : distances.indexOf(Math.min(...distances));
    }
    slider.setAttribute("aria-valuetext", number.value || "none");
  }

  function report({ target }: Event): void {
    for (const control of controls) sync(control, target);
    const { changes, typo } = changesIn(controls);
    changed(changes, typo?.note);
  }

  form.addEventListener("input", report);
  // The fields take their first values only after the event.
  form.addEventListener("reset", (event) => setTimeout(() => report(event)));
  form.addEventListener("submit", (event) => event.preventDefault());
}
