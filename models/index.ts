import type { Engine } from "../src/contracts/engine.js";
import type { ModelType } from "../src/contracts/model.js";
import { annualLossEngines } from "./annual-loss/engines/index.js";
import { brownianPairEngines } from "./brownian-pair/engines/index.js";
import { groupEngines } from "./capital-exchange/engines/index.js";
import { dynamicTreatyEngines } from "./one-firm/dynamic-treaty/index.js";
import { oneFirmSimulationEngines } from "./one-firm/simulation/index.js";
import { oneFirmEngines } from "./one-firm/solvers/index.js";
import { sharedClaimsEngines } from "./shared-claims/engines/index.js";

/** Each model's engines, in order of preference. */
export const ENGINES: { [Type in ModelType]: Pick<Engine<Type>, "method" | "evaluate">[] } = {
  "compound-poisson": [...oneFirmEngines, ...oneFirmSimulationEngines, ...dynamicTreatyEngines],
  brownian: [...oneFirmEngines, ...oneFirmSimulationEngines],
  "annual-loss": annualLossEngines,
  "compound-poisson-group": groupEngines,
  "brownian-pair": brownianPairEngines,
  "shared-claims": sharedClaimsEngines,
};
