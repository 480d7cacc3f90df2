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
