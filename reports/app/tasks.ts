import { study } from "../../src/study/study.js";
import { ENGINE_TASKS, taskOf } from "../page/tasks.js";
import { renderReport } from "../render.js";
import { portableText } from "../scenario-text.js";
import { renderWorkbook } from "../workbook/index.js";
import { prepareForm, prepareSaved } from "./prepare.js";
import { readScenario } from "./read-scenario.js";
import { readTable } from "./read-table.js";
import type { Settings } from "./settings.js";

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

/** The report's tasks, and all else that takes time on the page. */
export const APP_TASKS = {
  ...ENGINE_TASKS,
  async readTable({ file, settings }: { file: File; settings: Settings }) {
    return readTable(file.name, await bytesOf(file), settings);
  },
  async readScenario({ file, others }: { file: File; others: File[] }) {
    const files = await Promise.all(others.map(async (other) => [other.name, await bytesOf(other)] as const));
    return readScenario(file.name, await bytesOf(file), new Map(files));
  },
  prepareForm,
  prepareSaved,
  report: taskOf(async (scenario, options) => {
    const whole = study(scenario, options);
    return { page: renderReport(whole), workbook: await renderWorkbook(whole) };
  }),
  scenarioText: portableText,
};

export type AppTasks = typeof APP_TASKS;
