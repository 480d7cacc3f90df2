// The files in hand: tables with their settings, or a saved scenario with the files that it names.
import { checkSize, LIMITS } from "../../src/limits.js";
import type { ModelForm } from "../../src/study/form.js";
import { listOf } from "../../src/study/format.js";
import { changesIn } from "../page/form.js";
import { isScenarioName } from "./app-data.js";
import { element } from "./elements.js";
import { appEngines } from "./engines.js";
import { createFileCard, type FileCard } from "./file-card.js";
import type { FirmForm } from "./firm-form.js";
import { linesIn } from "./lines.js";
import type { Fault } from "./prepare.js";
import { afterPress } from "./press.js";
import type { SavedScenario } from "./read-scenario.js";
import type { LineData } from "./reading.js";
import { showFindings, showSaved } from "./reading-view.js";
import { inPageWords } from "./settings.js";

/** One of the first three. */
export interface Read {
  lines?: LineData[];
  saved?: SavedScenario;
  fault?: Fault;
  /** Those that a scenario may name. */
  files?: File[];
}

export interface Source {
  /** The files replace those in hand, unless it `adds` them. An example comes with settings and with text for the form. */
  open(files: File[], adds: boolean, example?: ModelForm["examples"][number]): Promise<void>;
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
  let cards: FileCard[] = [];
  /** A scenario that waits for a file, with those that it has been given. */
  let waiting: { files: File[]; missing: string } | undefined;
  let read: Read | undefined = { lines: [] };
  const listeners: ((read: Read) => void)[] = [];
  let [turns, made, isOpening] = [0, 0, false];

  function say(state: "busy" | "read" | "failed", text: string, result?: Read): void {
    element("data").dataset.state = state;
    element("file-state").textContent = text;
    element("more").hidden = cards.length === 0;
    read = result;
    if (result) for (const listener of listeners.splice(0)) listener(result);
    else changed();
  }
  const fail = (text: string, field = "file"): void => say("failed", text, { fault: { field, text } });

  function failAt({ file, reading, fieldOf }: FileCard): void {
    const stop = reading?.offers.find(({ stops }) => stops);
    if (!stop) return void fail(inPageWords(reading?.fault ?? ""));
    const text = `${file.name} needs a choice from you before it can be used.`;
    say("failed", text, { fault: { field: fieldOf(stop.id), text: stop.note ?? text } });
  }

  /** Reads the tables whose settings have changed. */
  async function readTables(): Promise<void> {
    if (isOpening) return;
    const turn = ++turns;
    const names = listOf(cards.map(({ file }) => file.name));
    say("busy", names && `Reading ${names}…`);
    engines.cancel();
    for (const card of cards.filter(({ reading }) => !reading)) {
      const { file, typed } = card;
      const { output, fault = "" } = await engines.ask("readTable", { file, typed, labels: form.labels() });
      await afterPress();
      if (turn !== turns) return;
      if (!output) return fail(fault);
      card.show(output);
    }
    const lines = linesIn(cards, form.labels());
    const outlines = lines.map(({ contents: _, ...line }) => line);
    const { output: suggested } = await engines.ask("suggested", outlines);
    if (turn !== turns) return;
    const currency = cards.find(({ reading }) => reading?.currency)?.reading?.currency;
    form.show(outlines);
    form.lend("files", { ...suggested, ...(currency && { currency }) });
    const stopped = cards.find(({ reading }) => !reading?.lines);
    if (stopped) failAt(stopped);
    else say("read", names && `Read ${names}.`, { lines, files: cards.map(({ file }) => file) });
  }

  async function readScenario(file: File, others: File[]): Promise<void> {
    const answer = await engines.ask("readScenario", { file, others });
    const { saved, missing, fault = answer.fault ?? "" } = answer.output ?? {};
    waiting = missing ? { files: [file, ...others], missing } : undefined;
    if (missing) return fail(`${file.name} names the file ${missing}. Choose or drop that one too.`);
    if (!saved) return fail(fault);
    showSaved(saved);
    say("read", `Read ${file.name}.`, { saved, files: others });
  }

  function drop(leaves: (card: FileCard) => boolean): void {
    for (const card of cards.filter(leaves)) card.remove();
    cards = cards.filter((card) => !leaves(card));
  }

  function addCard(file: File, typed = {}): void {
    drop((card) => card.file.name === file.name);
    const id = `file-${++made}`;
    const card = createFileCard(
      id,
      file,
      { ...typed },
      {
        change: readTables,
        remove() {
          drop((other) => other === card);
          element<HTMLInputElement>("file").value = "";
          element("file").focus();
          readTables();
        },
      },
    );
    cards.push(card);
  }

  /** The files themselves, and those in any zip. */
  async function contentsOf(chosen: File[]): Promise<File[]> {
    const files: File[] = [];
    for (const file of await Promise.all(chosen.map(copyOf))) {
      const { output, fault } = /\.zip$/i.test(file.name) ? await engines.ask("unzipped", file) : {};
      if (fault !== undefined) throw new Error(fault);
      files.push(...(output?.map(([name, bytes]) => new File([bytes as BlobPart], name)) ?? [file]));
    }
    const twin = files.find(({ name }, at) => files.findIndex((other) => other.name === name) < at);
    if (twin) throw new Error(`two files are named ${twin.name}. Rename one.`);
    return files;
  }

  // A file's amounts and limits are converted to the form's unit, or are in it.
  element("form").addEventListener("change", async ({ target }) => {
    if (read?.saved) await afterPress().then(() => read?.saved && changesIn(read.saved.controls, read.saved));
    if (!/^(?:unit|currency)$/.test((target as HTMLElement).id) || cards.length === 0) return;
    for (const card of cards)
      if (card.typed.unit || card.typed.threshold || card.typed.cap || card.typed.tailAbove) card.reading = undefined;
    readTables();
  });

  return {
    async open(chosen, adds, example) {
      const turn = ++turns;
      const earlier = !example && chosen.some(({ name }) => name === waiting?.missing) ? (waiting?.files ?? []) : [];
      const held = example ? [] : cards.map(({ file }) => file);
      [waiting, isOpening] = [undefined, true];
      engines.cancel();
      if (!adds) {
        drop(() => true);
        showFindings("found", {});
        form.show([]);
        form.lend("files", {});
        form.lend("example", example?.typed ?? {});
      }
      say("busy", `Reading ${listOf(chosen.map(({ name }) => name))}…`);
      const opened = await contentsOf(chosen).catch((error: Error) => error);
      if (turn !== turns) return;
      isOpening = false;
      if (opened instanceof Error) return fail(`The file cannot be read: ${opened.message}`);
      const files = [...earlier, ...opened];
      const [scenario, second] = files.filter(({ name }) => isScenarioName(name));
      if (second) return fail("Give one scenario at a time, with the files that it names.");
      if (scenario) {
        drop(() => true);
        // Of two files of one name, the later is read.
        const others = new Map([...(adds ? held : []), ...files].map((file) => [file.name, file]));
        others.delete(scenario.name);
        return readScenario(scenario, [...others.values()]);
      }
      for (const file of files) addCard(file, example?.files[file.name]);
      return readTables();
    },
    ready: () => new Promise((resolve) => (read ? resolve(read) : listeners.push(resolve))),
  };
}
