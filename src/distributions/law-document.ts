/** What a law describes: one claim, which is never negative, or a year's loss or profit, which may be. */
export type LawRole = "claims" | "loss" | "result";

/** A distribution as a scenario states it. Its other keys are its law's own. */
export interface LawDocument extends Record<string, unknown> {
  distribution: string;
  truncateAt?: number;
  truncateBelow?: number;
  tail?: TailDocument;
  capAt?: number;
  probabilityOfZero?: number;
}

export interface TailDocument {
  above: number;
  shape?: number;
  scale?: number;
}

/** What the number, or the list of numbers, under one key of a law measures. */
export interface Quantity {
  unit: "money" | "log money" | "per money" | "number";
  /** What sensitivity calls it. Without a label, it is not moved on its own. */
  label?: string;
}

export type Quantities = Record<string, Quantity>;
