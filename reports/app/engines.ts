import { addressOf, createEngines, type Engines } from "../page/engines.js";
import { element } from "./elements.js";
import type { AppTasks } from "./tasks.js";

let address: string | undefined;

/** Another worker. Reading, computing and saving each have their own, so that none waits for another. */
export function appEngines(): Engines<AppTasks> {
  address ??= addressOf(element("engines").textContent ?? "");
  return createEngines(address);
}
