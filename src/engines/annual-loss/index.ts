import type { Engine } from "../engine.js";

export const annualLossEngines: Engine<"annual-loss">[] = [];
