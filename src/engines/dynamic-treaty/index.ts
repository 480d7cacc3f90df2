import type { Engine } from "../engine.js";

export const dynamicTreatyEngines: Engine<"compound-poisson">[] = [];
