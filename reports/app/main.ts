import { unpack, unpacked } from "../page-data.js";
import type { AppData } from "./app-data.js";
import { createAsker } from "./ask.js";
import { element } from "./elements.js";
import { createFirmForm } from "./firm-form.js";
import { createSource } from "./source.js";

function start({ parts, examples, files }: AppData): void {
  const form = createFirmForm(parts);
  const asker = createAsker(form, parts);
  const source = createSource(form, () => {
    asker.warm();
    asker.outdate();
  });
  const [chooser, adder] = ["file", "another"].map((id) => element<HTMLInputElement>(id));

  for (const input of [chooser, adder]) {
    // Without this, choosing the same file again after mending it would do nothing.
    input.addEventListener("click", () => {
      input.value = "";
    });
    input.addEventListener("change", () => input.files?.length && source.open([...input.files], input === adder));
  }

  // A file dropped anywhere else would replace the page, and what was typed with it.
  const holdsFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files");
  for (const name of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(name, (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      const adds = element("more").contains(event.target as Node);
      element("drop").classList.toggle("over", name === "dragover" && !adds);
      element("more").classList.toggle("over", name === "dragover" && adds);
      if (name !== "drop" || !event.dataTransfer?.files.length) return;
      (adds ? adder : chooser).files = event.dataTransfer.files;
      source.open([...event.dataTransfer.files], adds);
    });
  }

  element("open-example").addEventListener("click", () => {
    const example = examples[Number(element<HTMLSelectElement>("example").value)];
    chooser.value = "";
    const own = Object.keys(example.files).map((name) => new File([unpacked(files[name]) as BlobPart], name));
    source.open(own, false, example);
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
