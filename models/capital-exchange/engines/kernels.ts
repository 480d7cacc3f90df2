import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { groupKernel } from "./events.js";

export const groupKernels: Kernel[] = [groupKernel];
