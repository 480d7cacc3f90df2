// The keys that several laws share. They stand apart from law-document.ts, since the published types must not reach zod.

import { type Field, number, optional } from "../fields/fields.js";
import type { Quantities } from "./law-document.js";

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
