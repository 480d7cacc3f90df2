import { inflateSync } from "fflate";
import { addressOf, createEngines, type Engines } from "../page/engines.js";
import { element } from "./elements.js";
import type { AppTasks } from "./tasks.js";

let address: string | undefined;

function unpacked(): Uint8Array {
  const packed = atob(element("engines").textContent ?? "");
  return inflateSync(new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index)));
}

/** Another worker. Reading, computing and saving each have one, so that none waits for another. */
export function appEngines(): Engines<AppTasks> {
  address ??= addressOf(unpacked());
  return createEngines(address);
}
