// The file in hand: a table with its settings, or a saved scenario with the files that it names.
import { checkSize, LIMITS } from "../../src/limits.js";
import { isScenarioName } from "./app-data.js";
import { element } from "./elements.js";
import { appEngines } from "./engines.js";
import type { FirmForm } from "./firm-form.js";
import type { Fault } from "./prepare.js";
import { afterPress } from "./press.js";
import type { SavedScenario } from "./read-scenario.js";
import type { FileData } from "./reading.js";
import { showFindings, showSaved, showTable } from "./reading-view.js";
import { inPageWords, type Settings } from "./settings.js";
import { createSettingsView } from "./settings-view.js";
import type { Typed } from "./typed.js";

/** One of the three. */
export interface Read {
  data?: FileData;
  saved?: SavedScenario;
  fault?: Fault;
}

export interface Source {
  /** An example comes with settings and with text for the form. */
  open(files: File[], example?: { settings: Settings; typed?: Typed }): Promise<void>;
  /** What was read, once reading has ended. */
  ready(): Promise<Read>;
}

/** A browser refuses to read a file again once it has changed on the disk, so the page keeps its own copy. */
async function copyOf(file: File): Promise<File> {
  checkSize(file.size, LIMITS.claimsFileBytes, file.name, "Check that it is the right file, or cut it down.");
  return new File([await file.arrayBuffer()], file.name);
}

export function createSource(form: FirmForm, changed: () => void): Source {
  const engines = appEngines();
  const settingsView = createSettingsView(() => readTable());
  let table: File | undefined;
  /** A scenario that waits for a file, with those that it has been given. */
  let waiting: { files: File[]; missing: string } | undefined;
  let read: Read | undefined = { fault: { field: "file", text: "Choose a file first, or open an example." } };
  const listeners: ((read: Read) => void)[] = [];
  let turns = 0;

  function say(state: "busy" | "read" | "failed", text: string, result?: Read): void {
    element("data").dataset.state = state;
    element("file-state").textContent = text;
    read = result;
    if (result) for (const listener of listeners.splice(0)) listener(result);
    else changed();
  }
  const fail = (text: string, field = "file"): void => say("failed", text, { fault: { field, text } });

  async function readTable(): Promise<void> {
    if (!table) return;
    const [turn, file, settings] = [++turns, table, settingsView.read()];
    say("busy", `Reading ${file.name}…`);
    engines.cancel();
    if (!settings) return fail("A setting cannot be read.", document.querySelector("#table [aria-invalid=true]")?.id);
    const { output, fault = "" } = await engines.ask("readTable", { file, settings });
    await afterPress();
    if (turn !== turns) return;
    if (!output) return fail(fault);
    settingsView.show(output);
    showTable(output);
    form.show(output.kind);
    if (output.currency) form.lend({ currency: output.currency });
    const stop = output.points.find(({ stops }) => stops);
    if (output.data) say("read", `Read ${file.name}.`, { data: output.data });
    else if (stop) fail(`${file.name} needs a choice from you before it can be used.`, `read-${stop.option}`);
    else fail(inPageWords(output.fault ?? ""));
  }

  async function readScenario(file: File, others: File[]): Promise<void> {
    const { output: { saved, missing, fault: refusal } = {}, fault = "" } = await engines.ask("readScenario", {
      file,
      others,
    });
    waiting = missing ? { files: [file, ...others], missing } : undefined;
    if (missing) return fail(`${file.name} names the file ${missing}. Choose or drop that one too.`);
    if (!saved) return fail(refusal ?? fault);
    showSaved(saved);
    say("read", `Read ${file.name}.`, { saved });
  }

  return {
    async open(chosen, example) {
      const turn = ++turns;
      const earlier = !example && chosen.some(({ name }) => name === waiting?.missing) ? (waiting?.files ?? []) : [];
      [table, waiting] = [undefined, undefined];
      engines.cancel();
      say("busy", `Reading ${chosen[0].name}…`);
      element("table").hidden = true;
      showFindings({});
      form.takeBack();
      form.lend(example?.typed ?? {});
      const copies = await Promise.all(chosen.map(copyOf)).catch((error: Error) => error);
      if (turn !== turns) return;
      if (copies instanceof Error) return fail(`The file cannot be read: ${copies.message}`);
      const files = [...earlier, ...copies];
      const scenarios = files.filter(({ name }) => isScenarioName(name));
      if (scenarios.length === 1)
        return readScenario(
          scenarios[0],
          files.filter((file) => file !== scenarios[0]),
        );
      if (files.length > 1) return fail("Give one table, or one scenario with the files that it names.");
      [table] = files;
      settingsView.reset(example?.settings);
      return readTable();
    },
    ready: () => new Promise((resolve) => (read ? resolve(read) : listeners.push(resolve))),
  };
}
