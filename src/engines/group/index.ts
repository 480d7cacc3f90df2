import type { Engine } from "../engine.js";

export const groupEngines: Engine<"compound-poisson-group">[] = [];
