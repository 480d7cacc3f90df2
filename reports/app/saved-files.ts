// A scenario as the page saves it: alone, or in one zip with the files that it names.
import { strToU8, unzipSync, zipSync } from "fflate";
import { checkLimit, checkSize, LIMITS } from "../../src/limits.js";
import { changed } from "../../src/scenario/change.js";
import { lawsIn } from "../../src/scenario/law-quantities.js";
import type { ScenarioDocument } from "../../src/scenario/scenario.js";
import type { StudyInput } from "../page/tasks.js";
import { portableText } from "../scenario-text.js";
import { lastName } from "./app-data.js";

/** Its text, and the files that it `needs` in its own folder. */
export function savedScenario(job: StudyInput): { text: string; needs: string[] } {
  const named = lawsIn(job.document).flatMap(({ path, law: { file } }) =>
    typeof file === "string" ? { path: [...path, "file"], name: lastName(file) } : [],
  );
  const document = named.reduce(
    (whole, { path, name }) => changed(whole, path, name) as ScenarioDocument,
    job.document,
  );
  const { text, needsFiles } = portableText({ ...job, document });
  return { text, needs: needsFiles ? [...new Set(named.map(({ name }) => name))] : [] };
}

export function zipped(text: string, files: Map<string, Uint8Array>): Uint8Array {
  return zipSync({ ...Object.fromEntries(files), "scenario.yaml": strToU8(text) });
}

/** The files in a zip, without its folders and what a system hides there. */
export function unzipped(name: string, bytes: Uint8Array): [name: string, bytes: Uint8Array][] {
  let [size, count] = [0, 0];
  const files = unzipSync(bytes, {
    filter(file) {
      if (/(?:^|\/)(?:\.|__MACOSX|$)/.test(file.name)) return false;
      size += file.originalSize;
      checkSize(size, LIMITS.claimsFileBytes, `What ${name} holds`, "Unpack it, and choose the files that you need.");
      checkLimit(++count, LIMITS.lines + 1, `files in ${name}`, "Unpack it, and choose those that you need.");
      return true;
    },
  });
  return Object.entries(files).map(([path, content]) => [lastName(path), content]);
}
