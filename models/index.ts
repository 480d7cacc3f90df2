import type { Kernel } from "../src/solvers/monte-carlo/kernel.js";
import type { ModelDescriptor } from "../src/study/descriptor.js";
import { annualLoss } from "./annual-loss/index.js";
import { brownianPair } from "./brownian-pair/index.js";
import { compoundPoissonGroup } from "./capital-exchange/index.js";
import { brownian, compoundPoisson } from "./one-firm/index.js";
import { sharedClaims } from "./shared-claims/index.js";
import { yearly } from "./yearly/index.js";

/** The only list of models. */
export const MODELS: ModelDescriptor[] = [
  compoundPoisson,
  brownian,
  yearly,
  annualLoss,
  compoundPoissonGroup,
  brownianPair,
  sharedClaims,
];

/** The kernel that a job names. A function cannot cross to a worker thread, but its name can. */
export function kernelNamed(name: string): Kernel {
  const kernel = MODELS.flatMap(({ kernels }) => kernels).find((candidate) => candidate.name === name);
  if (!kernel) throw new RangeError(`no simulation kernel is named "${name}"`);
  return kernel;
}
