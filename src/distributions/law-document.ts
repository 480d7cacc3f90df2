import { type Field, number, optional } from "../fields/fields.js";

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

export const positive = (description: string): Field<number> => number(description, { above: 0 });

export const claimRate = (): Field<number> => positive("the expected number of claims a year");

export const momentKeys = () => ({
  mean: optional(positive("the mean, before any truncation")),
  sd: optional(positive("the standard deviation, before any truncation")),
});

export const MOMENTS: Quantities = {
  mean: { unit: "money", label: "mean" },
  sd: { unit: "money", label: "standard deviation" },
};

export const SHAPE_AND_SCALE: Quantities = {
  shape: { unit: "number", label: "shape" },
  scale: { unit: "money", label: "scale" },
};

export const RATE: Quantities = { rate: { unit: "per money", label: "rate parameter" } };

export const extremeValueIndex = (): Field<number> =>
  number("the extreme value index: positive for a power tail, 0 for an exponential one, negative for a bounded one");
