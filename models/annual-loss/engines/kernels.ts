import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { annualLosses } from "./years.js";

export const annualLossKernels: Kernel[] = [annualLosses];
