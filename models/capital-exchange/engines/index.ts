import type { Engine } from "../../../src/contracts/engine.js";
import { exactEngine } from "../../one-firm/solvers/exact/engine.js";
import { numericEngine } from "../../one-firm/solvers/numeric/engine.js";
import { degenerateExchange } from "./degenerate.js";
import { exchangeSolver } from "./exchange-solver.js";
import { groupSimulation } from "./simulation.js";
import { standAloneEngine } from "./stand-alone.js";

export const groupEngines: Engine<"compound-poisson-group">[] = [
  standAloneEngine(exactEngine),
  degenerateExchange,
  standAloneEngine(numericEngine),
  exchangeSolver,
  groupSimulation,
];
