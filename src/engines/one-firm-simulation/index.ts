import type { Engine } from "../engine.js";

export const oneFirmSimulationEngines: Engine<"compound-poisson" | "brownian">[] = [];
