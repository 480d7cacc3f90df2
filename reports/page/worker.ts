import { createCatalog } from "../../catalog.js";
import { buildScenario } from "../../src/scenario/build.js";
import { frontier } from "../../src/study/frontier/frontier.js";
import { optimize } from "../../src/study/optimize/optimize.js";
import type { Answer, Job } from "./job.js";

function answer({ task, document, tables, options }: Job): Answer {
  try {
    const scenario = buildScenario(document, { catalog: createCatalog(), tables });
    return task === "optimize"
      ? { comparison: optimize(scenario, options) }
      : { frontier: frontier(scenario, options) };
  } catch (error) {
    return { fault: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Job>) => postMessage(answer(data)));
