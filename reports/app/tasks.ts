import type { FileLine, Typed } from "../../src/study/form.js";
import type { Labels } from "../../src/study/format.js";
import { renderReport } from "../render.js";
import { renderWorkbook } from "../workbook/index.js";
import { readPasted } from "./paste.js";
import { modelForm, prepareForm, prepareSaved } from "./prepare.js";
import { readScenario } from "./read-scenario.js";
import { readTable } from "./read-table.js";
import { savedScenario, unzipped, zipped } from "./saved-files.js";
import { type ReportFiles, studyTasks } from "./study-tasks.js";

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

async function byName(files: File[]): Promise<Map<string, Uint8Array>> {
  return new Map(await Promise.all(files.map(async (file) => [file.name, await bytesOf(file)] as const)));
}

/** All that takes time on the page, or needs the engines. */
export const APP_TASKS = {
  ...studyTasks<ReportFiles>(async (whole) => ({ page: renderReport(whole), workbook: await renderWorkbook(whole) })),
  async readTable({ file, typed, labels }: { file: File; typed: Typed; labels: Labels }) {
    return readTable(file.name, await bytesOf(file), typed, labels);
  },
  async readScenario({ file, others }: { file: File; others: File[] }) {
    return readScenario(file.name, await bytesOf(file), await byName(others));
  },
  suggested: (lines: FileLine[]) => modelForm().suggested(lines),
  readPasted,
  prepareForm,
  prepareSaved,
  savedScenario,
  zipped: async ({ text, files }: { text: string; files: File[] }) => zipped(text, await byName(files)),
  unzipped: async (file: File) => unzipped(file.name, await bytesOf(file)),
};

export type AppTasks = typeof APP_TASKS;
