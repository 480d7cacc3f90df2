import type { Control } from "../controls.js";
import type { Change } from "./settings.js";

function field(id: string): HTMLInputElement | null {
  return document.getElementById(id) as HTMLInputElement | null;
}

function typed({ id }: Control): number | null {
  const value = field(id)?.valueAsNumber;
  return value === undefined || Number.isNaN(value) ? null : value;
}

/** Keeps each slider and its number in step, and reports every change. */
export function watchForm(form: HTMLFormElement, controls: Control[], changed: (changes: Change[]) => void): void {
  function sync(control: Control, source: EventTarget | null): void {
    const [number, slider] = [field(control.id), field(`${control.id}-slider`)];
    if (!number || !slider) return;
    if (source === slider) number.value = String(control.stops[slider.valueAsNumber] ?? "");
    if (source === number) {
      const value = typed(control);
      const distances = control.stops.map((stop) =>
        stop === null || value === null ? Infinity : Math.abs(stop - value),
      );
      slider.valueAsNumber = value === null ? control.stops.indexOf(null) : distances.indexOf(Math.min(...distances));
    }
    slider.ariaValueText = number.value || "none";
  }

  function report({ target }: Event): void {
    for (const control of controls) sync(control, target);
    changed(controls.map((control) => ({ ...control, to: typed(control) })).filter(({ value, to }) => to !== value));
  }

  form.addEventListener("input", report);
  // The fields take their first values only after the event.
  form.addEventListener("reset", (event) => setTimeout(() => report(event)));
  form.addEventListener("submit", (event) => event.preventDefault());
}
