// From the press of the button to a job for the engines, or to faults beside their fields.
import type { FormPart } from "../../src/study/form.js";
import { html } from "../html.js";
import { changesIn, showNote } from "../page/form.js";
import { element, fill } from "./elements.js";
import { appEngines } from "./engines.js";
import type { FirmForm } from "./firm-form.js";
import type { Fault, Prepared } from "./prepare.js";
import { createResults } from "./results.js";
import type { Read } from "./source.js";

export interface Asker {
  ask(ready: () => Promise<Read>): Promise<void>;
  outdate(): void;
  /** Starts the workers, which take a moment to load. */
  warm(): void;
}

export function createAsker(form: FirmForm, parts: FormPart[]): Asker {
  const engines = appEngines();
  const results = createResults(parts);
  let asked = 0;
  let hasRead = false;

  /** A fault that a field of the form caused stands beside it. The others stand under the button. */
  function refuse(faults: Fault[]): void {
    const placed = faults.filter(({ field }) => field && element(`${field}-note`));
    for (const { field = "", text } of placed.toReversed()) {
      showNote(field, { faulty: true, note: text });
      element(field).closest("details")?.setAttribute("open", "");
    }
    const count = new Set(placed.map(({ field }) => field)).size;
    const others = faults.filter((fault) => !placed.includes(fault)).map(({ text }) => text);
    const texts = [...others, ...(count ? [`Check the ${count > 1 ? `${count} fields` : "field"} marked above.`] : [])];
    fill("faults", html`${texts.map((text) => html`<p>${text}</p>`)}`);
    results.end();
    element("outdated").hidden = true;
    const first = faults.find(({ field }) => field)?.field;
    (element(first ?? "") ?? element("form").querySelector<HTMLElement>("[type=submit]"))?.focus();
  }

  async function prepare({ lines, saved, fault }: Read): Promise<Prepared> {
    let answer: { output?: Prepared; fault?: string };
    if (saved) {
      const { changes, typo } = changesIn(saved.controls, saved);
      if (typo) return { faults: [{ field: typo.id, text: typo.note ?? "" }] };
      answer = await engines.ask("prepareSaved", { saved, changes });
    } else {
      const { replies, labels, faults } = form.read();
      if (!lines || faults.length > 0) return { faults: [...(fault ? [fault] : []), ...faults] };
      answer = await engines.ask("prepareForm", { lines, replies, labels });
    }
    return answer.output ?? { faults: [{ text: answer.fault ?? "" }] };
  }

  element("cancel").addEventListener("click", () => {
    asked++;
    engines.cancel();
    results.end("Cancelled.");
  });

  return {
    async ask(ready) {
      const turn = ++asked;
      hasRead = false;
      engines.cancel();
      fill("faults", false);
      // What the last attempt said beside a file's settings is said again if it still holds.
      for (const { id } of element("tables").querySelectorAll(".control:not(.doubted) > [aria-invalid=true]"))
        showNote(id, {});
      results.begin();
      const read = await ready();
      if (turn !== asked) return;
      hasRead = true;
      const { job, faults } = await prepare(read);
      if (!job) return refuse(faults);
      element("results").querySelector("h2")?.focus({ preventScroll: true });
      element("results").scrollIntoView();
      const text = await results.compute(job, read.files ?? []);
      if (text) refuse([{ text }]);
    },
    warm() {
      if (asked === 0) for (const start of [engines.cancel, results.warm]) start();
    },
    outdate() {
      fill("faults", false);
      if (hasRead) results.outdate();
    },
  };
}
