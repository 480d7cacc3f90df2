// A worker's part in a study that several share.
import type { Scenario } from "../../src/scenario/scenario.js";
import { type StudyContext, studyContextOf } from "../../src/study/context.js";
import { optimize } from "../../src/study/optimize/optimize.js";
import { type Call, type Done, type Finished, resume, type Step } from "../../src/study/pool.js";
import type { Comparison } from "../../src/study/results.js";
import { type Study, study } from "../../src/study/study.js";
import { runCall } from "../../src/study/tasks.js";
import { type StudyInput, scenarioOf } from "../page/tasks.js";

/** Every worker has the scenario, so a batch need not carry it. */
function lightened<Output>(step: Step<Output>): Step<Output> {
  return "batch" in step ? { batch: { ...step.batch, document: {}, tables: {} } } : step;
}

/** The tasks of one worker, which keeps the scenario that it was last given to `open`. */
export function studyTasks<Files>(write: (whole: Study) => Promise<Files>) {
  let scenario: Scenario;
  const contexts = new Map<string, StudyContext>();
  return {
    open(job: StudyInput): void {
      contexts.clear();
      scenario = scenarioOf(job);
    },
    call({ settings, call }: { settings: object; call: Call }): Done {
      const key = JSON.stringify(settings);
      const context = contexts.get(key) ?? studyContextOf(scenario, settings);
      contexts.set(key, context);
      return { output: runCall(context, call) };
    },
    advise: (finished: Finished) => lightened(resume(finished, (pool) => optimize(scenario, { pool }))),
    async report({ comparison, finished }: { comparison: Comparison; finished: Finished }): Promise<Step<Files>> {
      const step = lightened(resume(finished, (pool) => study(scenario, { pool }, comparison)));
      return "batch" in step ? step : { output: await write(step.output) };
    },
  };
}

export interface ReportFiles {
  page: string;
  workbook: Uint8Array;
}

export type StudyTasks = ReturnType<typeof studyTasks<ReportFiles>>;
