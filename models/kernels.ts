import type { Kernel } from "../src/solvers/monte-carlo/kernel.js";
import { annualLossKernels } from "./annual-loss/engines/kernels.js";
import { brownianPairKernels } from "./brownian-pair/engines/kernels.js";
import { groupKernels } from "./capital-exchange/engines/kernels.js";
import { dynamicTreatyKernels } from "./one-firm/dynamic-treaty/kernels.js";
import { oneFirmKernels } from "./one-firm/simulation/kernels.js";
import { sharedClaimsKernels } from "./shared-claims/engines/kernels.js";

/** The kernel that a job names. A function cannot cross to a worker thread, but its name can. */
export function kernelNamed(name: string): Kernel {
  const kernel = [
    ...oneFirmKernels,
    ...annualLossKernels,
    ...dynamicTreatyKernels,
    ...groupKernels,
    ...brownianPairKernels,
    ...sharedClaimsKernels,
  ].find((candidate) => candidate.name === name);
  if (!kernel) throw new RangeError(`no simulation kernel is named "${name}"`);
  return kernel;
}
