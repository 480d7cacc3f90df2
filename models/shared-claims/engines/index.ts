import type { Engine } from "../../../src/contracts/engine.js";
import { exactEngine } from "./exact.js";
import { numericEngine } from "./numeric.js";
import { simulationEngine } from "./simulation.js";

export const sharedClaimsEngines: Engine<"shared-claims">[] = [exactEngine, numericEngine, simulationEngine];
