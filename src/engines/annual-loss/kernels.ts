import type { Kernel } from "../simulation/kernel.js";
import { annualLosses } from "./years.js";

export const annualLossKernels: Kernel[] = [annualLosses];
