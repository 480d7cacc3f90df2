import type { Engine } from "../engine.js";

export const brownianPairEngines: Engine<"brownian-pair">[] = [];
