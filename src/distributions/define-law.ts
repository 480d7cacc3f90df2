import type { Field } from "../fields/fields.js";
import type { Output, Shape } from "../fields/section.js";
import type { Path } from "../input-error.js";
import type { Random } from "../numerics/random.js";
import type { Sampler } from "../numerics/random-variates.js";
import type { BatchSampler, vectorFiller } from "../numerics/random-vectors.js";
import type { Distribution, DistributionSpec, Law, ListedLaw, Specs, YearRows } from "./distribution.js";
import type { LawDocument, LawRole, Quantities } from "./law-document.js";
import type { Family } from "./likelihood.js";
import type { PolicyLimits } from "./policy-limits.js";

export type { BatchSampler };

/** What a law that is made of other laws may ask of them. */
export interface Parts {
  distribution(spec: DistributionSpec): Distribution;
  sampler(spec: DistributionSpec): Sampler;
  definition(spec: DistributionSpec): LawDefinition;
}

export interface BatchParts extends Parts {
  batchSampler(spec: DistributionSpec): BatchSampler;
  /** Undefined for a law that is drawn no faster in batches. */
  fastBatchSampler(spec: DistributionSpec): BatchSampler | undefined;
  /** The SIMD loops, which work in 32-bit floats. */
  vector: typeof vectorFiller;
}

export interface KeysContext {
  role: LawRole;
  /** The schema of a law inside this one. */
  law(role: LawRole): Field<LawDocument>;
  /** The same, for a component of a mixture. */
  component(role: LawRole): Field<LawDocument & { weight: number }>;
  /** The keys that say how to read a file of amounts. */
  fileKeys(): Shape;
}

export interface BuildContext {
  role: LawRole;
  path: Path;
  /** Builds a law inside this one, which stands under `keys`. */
  spec(law: LawDocument, role: LawRole, ...keys: Path): DistributionSpec;
  /** The contents of the file that this law names. */
  table(): {
    values: Float64Array;
    weights?: Float64Array;
    rows?: YearRows;
    spread?: { sds: Float64Array; exposures: Float64Array };
    policyLimits?: PolicyLimits;
  };
  warn(text: string, ...keys: Path): void;
}

/** How a scenario states a law. */
export interface StatedLaw<Keys extends Shape = Shape> {
  /** Its line in `finetti list`. */
  summary: string;
  /** Where it may stand; anywhere by default. */
  roles?: LawRole[];
  keys(context: KeysContext): Keys;
  /** What its numbers measure, for sensitivity and for a change of money unit. */
  quantities: Quantities;
  /** Throws an `InputError` for keys that do not go together. */
  build(document: Output<Keys>, context: BuildContext): DistributionSpec;
}

/** All that finetti knows of one kind of law. */
export interface LawDefinition<Kind extends keyof Specs = keyof Specs, Keys extends Shape = Shape> {
  kind: Kind;
  /** Absent for the laws that only modify another. */
  stated?: StatedLaw<Keys>;
  functions(spec: Specs[Kind], distribution: Parts["distribution"]): Law;
  sampler(spec: Specs[Kind], parts: Parts): Sampler;
  batchSampler?(spec: Specs[Kind], parts: BatchParts): BatchSampler | undefined;
  /** Draws the sum of `count` amounts in one step, where that sum has a law of its own. */
  sumSampler?(spec: Specs[Kind]): (random: Random, count: number) => number;
  /** The law given min ≤ X ≤ max, where it has a simpler form than a truncation. */
  conditioned?(spec: Specs[Kind], min: number, max: number, parts: Parts): DistributionSpec;
  /** Up to a constant, for a unimodal law without a formula for its quantiles: a far tail is then drawn by rejection. */
  logDensity?(spec: Specs[Kind]): { at(x: number): number; mode: number };
  /** Maximum likelihood, for the laws that `finetti fit` tries. */
  fit?: Family;
}

/** Declares a law, with its keys and its spec checked by the compiler. */
export function defineLaw<Kind extends keyof Specs, Keys extends Shape>(law: LawDefinition<Kind, Keys>): ListedLaw {
  return law;
}
