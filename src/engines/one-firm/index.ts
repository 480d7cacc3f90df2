import type { Engine } from "../engine.js";
import { exactEngine } from "./exact/engine.js";
import { numericEngine } from "./numeric/engine.js";

export const oneFirmEngines: Engine<"compound-poisson" | "brownian">[] = [exactEngine, numericEngine];
