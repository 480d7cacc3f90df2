import { buildScenario } from "../../scenario/build.js";
import type { StudyContext } from "../context.js";
import { createSearcher } from "../optimize/searcher.js";
import { spacesOf } from "../optimize/space.js";
import type { Result } from "../results.js";
import { rescore } from "./decide.js";

/** Evaluations for each parameter. */
const CALLS = { scan: 50, polish: 9 };
/** Without a limit to meet, a polish runs at a looser tolerance, for about this share of the work. */
const LOOSE_POLISH = 0.6;

/** The work of each step for one entry. */
export interface Price {
  climb: number;
  /** On top of the climb. */
  scan: number;
  score: number;
  polish: number;
}

/** The work of deciding again: that of the constraints' benchmarks, and each entry's. The engines state it, in a trial. */
export function pricesOf({ scenario: given, options }: StudyContext, results: Result[]) {
  // Built anew, so that the count does not depend on what this thread's engines remember.
  const { document, catalog, tables } = given;
  const scenario = buildScenario(document, { catalog, tables });
  let spent = 0;
  function spend(work: number): void {
    spent += work;
  }
  function workOf(step: () => unknown): number {
    const before = spent;
    step();
    return spent - before;
  }
  const searcher = createSearcher({ ...scenario, metrics: [] }, { ...options, progress: undefined, spend }, true);
  const shared = spent;
  const loosened = searcher.goal.limits.length > 0 ? 1 : LOOSE_POLISH;
  const each = results.map((result, index): Price => {
    const entry = scenario.entries[index];
    const { length } = spacesOf(scenario, entry, result.parameters)[0].space.axes;
    const [hold, score] = [true, false].map((rough) => workOf(() => rescore(searcher, index, result, rough)));
    if (length === 0) return { climb: hold, scan: 0, score, polish: score };
    const climb = workOf(() => searcher.search(entry, { rough: true, from: result.parameters }));
    const polish = climb + (length > 2 ? 3 : CALLS.polish * length * loosened) * score;
    return { climb, scan: climb + CALLS.scan * length * hold, score, polish };
  });
  return { shared, each };
}
