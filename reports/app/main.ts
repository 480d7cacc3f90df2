import { unpack } from "../page-data.js";
import { type AppData, isScenarioName } from "./app-data.js";
import { createAsker } from "./ask.js";
import { element } from "./elements.js";
import { createFirmForm } from "./firm-form.js";
import { createSource } from "./source.js";

function start({ parts, examples, files }: AppData): void {
  const form = createFirmForm(parts);
  const asker = createAsker(form);
  const source = createSource(form, asker.outdate);
  const chooser = element<HTMLInputElement>("file");

  // Without this, choosing the same file again after mending it would do nothing.
  chooser.addEventListener("click", () => {
    chooser.value = "";
  });
  chooser.addEventListener("change", () => chooser.files?.length && source.open([...chooser.files]));

  // A file dropped anywhere else would replace the page, and what was typed with it.
  const holdsFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files");
  for (const name of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(name, (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      element("drop").classList.toggle("over", name === "dragover");
      if (name !== "drop" || !event.dataTransfer?.files.length) return;
      chooser.files = event.dataTransfer.files;
      source.open([...event.dataTransfer.files]);
    });
  }

  element("open-example").addEventListener("click", () => {
    const { file, column, typed } = examples[Number(element<HTMLSelectElement>("example").value)];
    const named = Object.keys(files).filter(
      (name) => isScenarioName(file) && !isScenarioName(name) && files[file].includes(name),
    );
    chooser.value = "";
    source.open(
      [file, ...named].map((name) => new File([files[name]], name)),
      { settings: { column }, typed },
    );
  });

  element("form").addEventListener("input", asker.outdate);
  element("form").addEventListener("submit", (event) => {
    event.preventDefault();
    asker.ask(source.ready);
  });
  element("unsupported").remove();
  document.documentElement.classList.add("live");
}

// The newest thing that the engines need. An older browser keeps the note that says so.
if ("toSorted" in Array.prototype) start(unpack<AppData>(element("app-data").textContent ?? ""));
