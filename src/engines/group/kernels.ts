import type { Kernel } from "../simulation/kernel.js";
import { groupKernel } from "./events.js";

export const groupKernels: Kernel[] = [groupKernel];
