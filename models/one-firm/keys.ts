import { number } from "../../src/fields/fields.js";
import { attempt } from "../../src/fields/notes.js";
import type { Output } from "../../src/fields/section.js";
import type { Path } from "../../src/input-error.js";
import { isPriced, premiumOf, priceKeys, surplusKey } from "../../src/scenario/book.js";
import type { Sources } from "../../src/scenario/build-law.js";
import { buildLaw } from "../../src/scenario/build-law.js";
import { claimRate, lawSchema } from "../../src/scenario/law-schema.js";
import type { InputName } from "../../src/study/sensitivity/inputs.js";
import { BOOK_INPUTS } from "../../src/study/sensitivity/inputs.js";
import type { CompoundPoisson } from "./model.js";

export const poissonKeys = () => ({
  surplus: surplusKey(),
  ...priceKeys(),
  claimRate: claimRate(),
  claims: lawSchema("claims"),
});

export const diffusionKeys = () => ({
  surplus: surplusKey(),
  drift: number("the expected profit a year"),
  volatility: number("the standard deviation of a year's profit", { above: 0 }),
});

export const DIFFUSION_INPUTS: Record<string, InputName> = {
  ...BOOK_INPUTS,
  drift: { label: "drift", plain: "expected profit", unit: "money a year" },
  volatility: { label: "volatility", plain: "swings in profit", unit: "money" },
};

export const POISSON_SPECIMEN = {
  surplus: 1,
  loading: 0.2,
  claimRate: 1,
  claims: { distribution: "exponential", mean: 1 },
};
export const DIFFUSION_SPECIMEN = { surplus: 1, drift: 1, volatility: 1 };

/** The firm that `poissonKeys` state at a path, or undefined once its faults are noted. */
export function buildPoissonFirm(
  firm: Output<ReturnType<typeof poissonKeys>>,
  path: Path,
  sources: Sources,
): Omit<CompoundPoisson, "type" | "interest"> | undefined {
  const { surplus, claimRate } = firm;
  const priced = isPriced(firm, path, sources);
  const claims = buildLaw(firm.claims, [...path, "claims"], sources);
  if (!claims || !priced) return undefined;
  const premium = attempt(sources.notes, path, () => premiumOf(firm, claimRate, claims, path, "claims"));
  return premium === undefined ? undefined : { surplus, premium, claimRate, claims };
}
