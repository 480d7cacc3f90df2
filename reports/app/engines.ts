import { inflateSync } from "fflate";
import { addressOf, createEngines, type Engines } from "../page/engines.js";
import { element } from "./elements.js";
import type { AppTasks } from "./tasks.js";

let address: string | undefined;

/** The bytes of something that the page holds deflated, in base 64. */
export function unpacked(text: string): Uint8Array {
  const packed = atob(text);
  return inflateSync(new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index)));
}

/** Another worker. Reading, computing and saving each have their own, so that none waits for another. */
export function appEngines(): Engines<AppTasks> {
  address ??= addressOf(unpacked(element("engines").textContent ?? ""));
  return createEngines(address);
}
