import type { Engine } from "../../../src/contracts/engine.js";
import { pairClosedForms } from "./closed-forms.js";
import { pairSimulation } from "./simulation.js";
import { pairSolver } from "./solver.js";

export const brownianPairEngines: Engine<"brownian-pair">[] = [pairClosedForms, pairSolver, pairSimulation];
