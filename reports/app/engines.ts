import { createEngines, type Engines } from "../page/engines.js";
import type { AppTasks } from "./tasks.js";

/** Another worker. Reading, computing and saving each have their own, so that none waits for another. */
export function appEngines(): Engines<AppTasks> {
  return createEngines();
}
