import type { Engine } from "../../../src/contracts/engine.js";
import { exactEngine } from "./exact/engine.js";
import { numericEngine } from "./numeric/engine.js";

export { ruinByTimes } from "./ruin-by-times.js";

export const oneFirmEngines: Engine<"compound-poisson" | "brownian">[] = [exactEngine, numericEngine];
