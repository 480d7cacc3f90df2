import { choice, type Field, list, number, optional } from "../fields/fields.js";
import { type Output, section, type Variant, variant } from "../fields/section.js";
import { LIMITS } from "../limits.js";
import { fold } from "../wording.js";
import { claimRate, lawSchema } from "./law-schema.js";

const surplus = () => number("the capital at time 0", { min: 0 });
const loading = () => number("the premium's margin over expected claims, such as 20%", { above: -1 });
const interest = () => optional(number("the force of interest earned on the surplus; 0 by default"));

const price = () => ({
  premium: optional(number("the premium income a year; or give loading", { above: 0 })),
  loading: optional(loading()),
});

const poissonFirm = () => ({ surplus: surplus(), ...price(), claimRate: claimRate(), claims: lawSchema("claims") });

const brownianFirm = () => ({
  surplus: surplus(),
  drift: number("the expected profit a year"),
  volatility: number("the standard deviation of a year's profit", { above: 0 }),
});

export const MODELS = {
  "compound-poisson": () => ({ ...poissonFirm(), interest: interest() }),
  brownian: () => ({ ...brownianFirm(), interest: interest() }),
  "annual-loss": () => ({
    loss: lawSchema("loss"),
    ...price(),
    reinsurerLoading: number("the reinsurer's margin over the expected ceded loss", { min: 0 }),
    confidence: number("the level of the risk measure, such as 99.5%", { above: 0, below: 1 }),
    riskMeasure: optional(choice("what capital must cover; var by default", "risk measure", ["var", "tvar"])),
  }),
  "compound-poisson-group": () => ({
    firms: list("the firms of the group", section("one firm", poissonFirm()), 2, LIMITS.firms),
  }),
  "brownian-pair": () => ({
    firms: list("the two firms", section("one firm", brownianFirm()), 2, 2),
    correlation: optional(number("the correlation of the firms' profits; 0 by default", { min: -1, max: 1 })),
  }),
  "shared-claims": () => ({
    claimRate: claimRate(),
    claims: lawSchema("claims"),
    firms: list(
      "the insurer, then the reinsurer",
      section("one firm", { surplus: surplus(), loading: loading() }),
      2,
      2,
    ),
  }),
};

export type ModelDocument = Variant<"type", typeof MODELS>;
export type PriceDocument = Output<ReturnType<typeof price>>;
export type FirmDocument = Output<ReturnType<typeof poissonFirm>>;

const TOP_LEVEL = ["discount", "costofcapital", "horizon", "strategies", "objective", "metrics", "currency", "unit"];

export function modelSchema(): Field<ModelDocument> {
  return variant("the insurer's book, with a type such as compound-poisson", "type", "model", MODELS, (key) =>
    TOP_LEVEL.includes(fold(key)) ? "It belongs at the top level, outside model." : undefined,
  );
}
