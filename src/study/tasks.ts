import type { Catalog } from "../contracts/catalog.js";
import { buildScenario } from "../scenario/build.js";
import { ADVICE_TASKS } from "./advice/trade-off.js";
import type { Task } from "./agenda.js";
import { tryTranslation, tryVariant } from "./assumptions/trials.js";
import { BOARD_TASKS } from "./board/board.js";
import { type StudyContext, studyContextOf } from "./context.js";
import { EVIDENCE_TASKS } from "./evidence.js";
import { OPTIMIZE_TASKS } from "./optimize/optimize.js";
import type { Batch, Call, Done } from "./pool.js";
import { resample } from "./sensitivity/bootstrap.js";
import { moveInput } from "./sensitivity/tornado.js";

const TASKS: Task[] = [
  ...OPTIMIZE_TASKS,
  ...ADVICE_TASKS,
  ...EVIDENCE_TASKS,
  ...BOARD_TASKS,
  moveInput,
  resample,
  tryVariant,
  tryTranslation,
];

export function runCall(context: StudyContext, call: Call): unknown {
  const task = TASKS.find(({ name }) => name === call.task);
  if (!task) throw new RangeError(`there is no task "${call.task}"`);
  return task.run(context, call.input as never);
}

/** Rebuilds a batch's scenario, as another thread must, and returns the way to run each of its calls. */
export function callsOf({ document, tables, settings, calls }: Batch, catalog: Catalog): (index: number) => Done {
  let spent = 0;
  const spend = (work: number) => {
    spent += work;
  };
  const context = studyContextOf(buildScenario(document, { catalog, tables }), { ...settings, spend });
  return (index) => {
    spent = 0;
    const output = runCall(context, calls[index]);
    return { output, spent };
  };
}
