import type { ModelType } from "../models/model.js";
import { annualLossEngines } from "./annual-loss/index.js";
import { brownianPairEngines } from "./brownian-pair/index.js";
import { dynamicTreatyEngines } from "./dynamic-treaty/index.js";
import type { Engine } from "./engine.js";
import { groupEngines } from "./group/index.js";
import { oneFirmEngines } from "./one-firm/index.js";
import { oneFirmSimulationEngines } from "./one-firm-simulation/index.js";
import { sharedClaimsEngines } from "./shared-claims/index.js";

/** Each model's engines, in order of preference. */
export const ENGINES: { [Type in ModelType]: Pick<Engine<Type>, "method" | "evaluate">[] } = {
  "compound-poisson": [...oneFirmEngines, ...oneFirmSimulationEngines, ...dynamicTreatyEngines],
  brownian: [...oneFirmEngines, ...oneFirmSimulationEngines],
  "annual-loss": annualLossEngines,
  "compound-poisson-group": groupEngines,
  "brownian-pair": brownianPairEngines,
  "shared-claims": sharedClaimsEngines,
};
