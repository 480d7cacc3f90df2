import type { Catalog } from "../contracts/catalog.js";
import { buildScenario } from "../scenario/build.js";
import { ADVICE_TASKS } from "./advice/trade-off.js";
import type { Task } from "./agenda.js";
import { tryTranslation, tryVariant } from "./assumptions/trials.js";
import { studyContextOf } from "./context.js";
import { EVIDENCE_TASKS } from "./evidence.js";
import { OPTIMIZE_TASKS } from "./optimize/optimize.js";
import type { Batch, Done } from "./pool.js";
import { resample } from "./sensitivity/bootstrap.js";
import { moveInput } from "./sensitivity/tornado.js";

const TASKS: Task[] = [
  ...OPTIMIZE_TASKS,
  ...ADVICE_TASKS,
  ...EVIDENCE_TASKS,
  moveInput,
  resample,
  tryVariant,
  tryTranslation,
];

/** Rebuilds a batch's scenario, as another thread must, and returns the way to run each of its calls. */
export function callsOf({ document, tables, settings, calls }: Batch, catalog: Catalog): (index: number) => Done {
  let spent = 0;
  const spend = (work: number) => {
    spent += work;
  };
  const context = studyContextOf(buildScenario(document, { catalog, tables }), { ...settings, spend });
  return (index) => {
    const task = TASKS.find(({ name }) => name === calls[index].task);
    if (!task) throw new RangeError(`there is no task "${calls[index].task}"`);
    spent = 0;
    const output = task.run(context, calls[index].input as never);
    return { output, spent };
  };
}
