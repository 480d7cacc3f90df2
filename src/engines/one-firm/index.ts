import type { Engine } from "../engine.js";

export const oneFirmEngines: Engine<"compound-poisson" | "brownian">[] = [];
