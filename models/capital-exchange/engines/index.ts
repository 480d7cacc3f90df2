import type { Engine } from "../../../src/contracts/engine.js";
import { evidentExchange } from "./evident.js";
import { exchangeSolver } from "./exchange-solver.js";
import { groupSimulation } from "./simulation.js";
import { standAloneEngine } from "./stand-alone.js";

export const groupEngines: Engine<"compound-poisson-group">[] = [
  standAloneEngine("exact"),
  evidentExchange,
  standAloneEngine("numeric"),
  exchangeSolver,
  groupSimulation,
];
