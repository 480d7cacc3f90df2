import type { Engine } from "../../../src/contracts/engine.js";
import { degenerateExchange } from "./degenerate.js";
import { exchangeSolver } from "./exchange-solver.js";
import { groupSimulation } from "./simulation.js";
import { standAloneEngine } from "./stand-alone.js";

export const groupEngines: Engine<"compound-poisson-group">[] = [
  standAloneEngine("exact"),
  degenerateExchange,
  standAloneEngine("numeric"),
  exchangeSolver,
  groupSimulation,
];
