import { annualLossKernels } from "./annual-loss/kernels.js";
import { brownianPairKernels } from "./brownian-pair/kernels.js";
import { dynamicTreatyKernels } from "./dynamic-treaty/kernels.js";
import { groupKernels } from "./group/kernels.js";
import { oneFirmKernels } from "./one-firm-simulation/kernels.js";
import { sharedClaimsKernels } from "./shared-claims/kernels.js";
import type { Kernel } from "./simulation/kernel.js";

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
