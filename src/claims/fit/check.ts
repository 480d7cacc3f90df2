import { rounded } from "../../wording.js";
import type { ReadOptions } from "../table/options.js";

export interface FitOptions extends ReadOptions {
  /** Only claims from this amount up were recorded, or are wanted. The laws are fitted as truncated there. */
  threshold?: number;
  /** A policy limit. Claims that reach it are censored: their true size is this or more. */
  cap?: number;
  /** The threshold of the generalized Pareto tail. Without it, one is chosen. */
  tailAbove?: number;
  /** For a warning to point to: the model that allows for dispersed counts, as the user must ask for it. */
  dispersedModel?: string;
}

/** What the claims say of one assumption. Those that fail are `fit`'s warnings. */
export interface Check {
  topic: "dispersion" | "trend" | "gap" | "threshold" | "cap" | "sizes" | "tail" | "few";
  holds: boolean;
  text: string;
}

/** An amount for a sentence, such as 2,500,000. A flag's value is written without the commas. */
export function amountText(amount: number): string {
  const [whole, ...fraction] = rounded(amount, 9).split(".");
  return [whole.replace(/\B(?=(\d{3})+$)/g, ","), ...fraction].join(".");
}
