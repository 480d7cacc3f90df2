// One study on several workers. They cannot wait for each other, so the page hands out the calls of each batch.
import type { Progress } from "../../src/contracts/engine.js";
import type { Batch, Finished, Step } from "../../src/study/pool.js";
import type { Answer, Engines } from "../page/engines.js";
import type { StudyInput } from "../page/tasks.js";
import type { StudyTasks } from "./study-tasks.js";

type Worker = Pick<Engines<StudyTasks>, "ask">;

/** Two stages, of which the second needs the first. A fault ends either. */
export function sharedStudy([...workers]: Worker[], job: StudyInput) {
  const opened = Promise.all(workers.map((worker) => worker.ask("open", job)));

  /** The worker that ends last comes first from then on: it had the longest call, and what that cached. */
  async function runBatch({ settings, calls }: Pick<Batch, "settings" | "calls">, progress: Progress) {
    const done: Finished[number] = calls.map(() => undefined);
    let [next, ended] = [0, 0];
    async function work(worker: Worker): Promise<void> {
      while (next < calls.length) {
        const index = next++;
        done[index] = (await worker.ask("call", { settings, call: calls[index] })).output;
        progress("", calls.length > 2 * workers.length ? ++ended / calls.length : undefined);
        workers.unshift(...workers.splice(workers.indexOf(worker), 1));
      }
    }
    await Promise.all([...workers].map(work));
    return done;
  }

  async function stage<Output>(
    step: (lead: Worker, finished: Finished) => Promise<Answer<Step<Output>>>,
    progress: Progress,
  ): Promise<Answer<Output>> {
    const { fault } = (await opened).find((answer) => answer.fault !== undefined) ?? {};
    if (fault !== undefined) return { fault };
    for (const finished: Finished = []; ; ) {
      const { output, fault } = await step(workers[0], finished);
      if (!output) return { fault };
      if ("output" in output) return output;
      finished.push(await runBatch(output.batch, progress));
    }
  }

  return {
    advise: (progress: Progress) => stage((lead, finished) => lead.ask("advise", finished), progress),
    report: (comparison: Parameters<StudyTasks["report"]>[0]["comparison"], progress: Progress) =>
      stage((lead, finished) => lead.ask("report", { comparison, finished }), progress),
  };
}
