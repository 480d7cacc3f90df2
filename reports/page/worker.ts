import { OBJECTIVES } from "../../objectives/index.js";
import { buildScenario } from "../../src/scenario/build.js";
import { frontier } from "../../src/study/frontier/frontier.js";
import { optimize } from "../../src/study/optimize/optimize.js";
import { STRATEGIES } from "../../strategies/index.js";
import type { Answer, Job } from "./job.js";

function answer({ task, document, tables, options }: Job): Answer {
  try {
    const scenario = buildScenario(document, { catalog: { ...OBJECTIVES, strategies: STRATEGIES }, tables });
    return task === "optimize"
      ? { comparison: optimize(scenario, options) }
      : { frontier: frontier(scenario, options) };
  } catch (error) {
    return { fault: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Job>) => postMessage(answer(data)));
