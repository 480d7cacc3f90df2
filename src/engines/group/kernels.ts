import type { Kernel } from "../simulation/kernel.js";

export const groupKernels: Kernel[] = [];
