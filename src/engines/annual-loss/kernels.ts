import type { Kernel } from "../simulation/kernel.js";

export const annualLossKernels: Kernel[] = [];
