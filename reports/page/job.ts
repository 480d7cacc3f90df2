import type { ScenarioDocument, Tables } from "../../src/scenario/scenario.js";
import type { FrontierOptions } from "../../src/study/frontier/frontier.js";
import type { Comparison, Frontier } from "../../src/study/results.js";

/** What the page asks of its worker. */
export interface Job {
  task: "optimize" | "frontier";
  document: ScenarioDocument;
  tables: Tables;
  options: FrontierOptions;
}

export interface Answer {
  comparison?: Comparison;
  frontier?: Frontier;
  fault?: string;
}
