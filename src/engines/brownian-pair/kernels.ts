import type { Kernel } from "../simulation/kernel.js";
import { pairKernel } from "./paths.js";

export const brownianPairKernels: Kernel[] = [pairKernel];
