import type { ScenarioDocument, Tables } from "../scenario/scenario.js";

/** One piece of a study's work, as plain data: the name of a task, and its input. */
export interface Call {
  task: string;
  input: unknown;
}

/** Calls that do not depend on each other, with all that another thread needs to rebuild their scenario. */
export interface Batch {
  document: ScenarioDocument;
  tables: Tables;
  /** The study's options that are plain data. */
  settings: object;
  calls: Call[];
}

/** What a call gave. `spent` is work that another thread did, and the study's `spend` has yet to hear of. */
export interface Done {
  output: unknown;
  spent?: number;
}

/**
 * Runs every call of a batch, each either by `runHere` or on another thread, and hands what they give to `take` in their
 * order. It returns when all are done. `runHere` calls `tick` now and then, so that a long call can be noticed.
 */
export interface Pool {
  (batch: Batch, runHere: (index: number, tick: () => void) => Done, take: (done: Done) => void): void;
  /** Whether its threads have the scenario's plug-ins. If not, a study with any runs on the calling thread. */
  hasPlugins?: boolean;
}

/** What the calls of each batch gave so far, in their order. A call that failed has nothing. */
export type Finished = (Done | undefined)[][];

/** The end of some work, or the batch that it now waits for. */
export type Step<Output> = { output: Output } | { batch: Batch };

/**
 * For threads that cannot wait for each other, as in a page: does the work from its start, with the batches that are
 * `finished` in place of their calls, and stops at the first that is not. The same work always asks for the same batches.
 * A failed call is done again here, and so throws its own error.
 *
 * @example resume([], (pool) => optimize(scenario, { pool })) // { batch: { calls: [{ task: "search", … }], … } }
 */
export function resume<Output>(finished: Finished, work: (pool: Pool) => Output): Step<Output> {
  let [taken, waiting]: [number, Batch | undefined] = [0, undefined];
  try {
    return {
      output: work((batch, runHere, take) => {
        const known = finished[taken++];
        if (!known) {
          waiting = batch;
          throw new Error("the batch is not finished");
        }
        for (const index of batch.calls.keys()) take(known[index] ?? runHere(index, () => {}));
      }),
    };
  } catch (error) {
    if (waiting) return { batch: waiting };
    throw error;
  }
}
