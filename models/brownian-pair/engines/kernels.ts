import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { pairKernel } from "./paths.js";

export const brownianPairKernels: Kernel[] = [pairKernel];
