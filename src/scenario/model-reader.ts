import type { Attachment } from "../contracts/attachment.js";
import type { Basis } from "../contracts/basis.js";
import type { Catalog } from "../contracts/catalog.js";
import type { Metric } from "../contracts/metric.js";
import type { Model, ModelOf, ModelType } from "../contracts/model.js";
import type { Objective } from "../contracts/objective.js";
import type { Field } from "../fields/fields.js";
import type { Note, Notes } from "../fields/notes.js";
import type { Output, Shape } from "../fields/section.js";
import type { Path } from "../input-error.js";
import { fold, listed } from "../wording.js";
import type { Sources } from "./build-law.js";
import type { Entry } from "./scenario.js";

/** Beside these keys stand the strategy's own parameters and terms, and the model's attachments. */
export interface EntryDocument extends Record<string, unknown> {
  type: string;
  label?: string;
  current?: boolean;
}

/** A key that a model offers beside the parameters of each strategy, such as "reinsurance". */
export interface AttachmentReader<Type extends ModelType = ModelType> {
  key: string;
  /** The name of its definition in the JSON Schema. */
  definition: string;
  schema(): Field;
  /** With this, the key may also hold a list of up to so many. */
  most?: number;
  /** `document` has passed the schema. */
  build(document: never, model: ModelOf<Type>, path: Path, notes: Notes): Attachment<Type>[];
}

/** What `finetti fit` knows of a book, for a model to write a scenario from. */
export interface FittedBook {
  /** Two standard deviations of a year's claims, were their counts Poisson. */
  surplus: number;
  claimRate: number;
  /** What the rate rests on, such as "2,167 claims in 11 years". */
  basisOfRate: string;
  /** The variance of the yearly count over its mean, at least 1; about the trend, if the rate follows one. */
  dispersion: number;
  basisOfDispersion: string;
  /** The mean of a year's claims under the law to use. */
  expectedLoss: number;
  /** Of a year's claims, from the observed amounts and the dispersion. */
  standardDeviation: number;
  /** Laws as inline YAML: the one to use, then the other choices. */
  laws: string[];
  /** A table of years as inline YAML, which stands in place of the claim rate and the laws. */
  years?: { loss: string; hasClaims: boolean };
}

/** What a scenario asks of its model. */
export interface Question {
  basis: Basis;
  objective: Objective;
  entries: Entry[];
  /** A force of interest as the scenario writes it, which is a yearly rate under `compounding: yearly`. */
  asStated(force: number): number;
}

/** The part of a model's descriptor that reading a scenario needs. */
export interface ModelReader<Type extends ModelType = ModelType, Keys extends Shape = Shape> {
  type: Type;
  /** The keys under `model`. */
  keys(): Keys;
  /** What to say of a key, in lower case, that this model does not take and another does. */
  hint?(key: string): string | undefined;
  /** The model that the keys state. It is undefined once a fault is noted; a last check may throw instead. */
  build(document: Output<Keys>, sources: Sources, basis: Basis): ModelOf<Type> | undefined;
  /** Completes a model that depends on today's policy, whose entry has passed the schema. */
  calibrate?(model: ModelOf<Type>, current: EntryDocument | undefined, notes: Notes): ModelOf<Type>;
  /** Works out what follows from a strategy's attachments together, such as the capital requirement. */
  settle?(model: ModelOf<Type>): ModelOf<Type>;
  /** The amount of which capital in per cent is a share, if the model has one. */
  requirement?(model: ModelOf<Type>): number | undefined;
  /** Plausibility warnings: what is possible, but more likely a slip. */
  doubts?(model: ModelOf<Type>, question: Question): Note[];
  /** The first is maximized when a scenario states no objective. */
  metrics: Record<string, Metric>;
  /** All the metrics of one model, where they depend on it. */
  metricsOf?(model: ModelOf<Type>): Record<string, Metric>;
  attachments?: AttachmentReader<Type>[];
  /** Throws an `InputError` for a question that has no answer in this model. */
  checkQuestion?(model: ModelOf<Type>, question: Question): void;
  /** The keys of a valid model with the most metrics. A strategy names its parameters only when it is shown one. */
  specimen: Record<string, unknown>;
  /** The lines of a commented scenario for fitted claims, from `model` on. */
  draft?(book: FittedBook): string[];
  /** Its draft uses the book's dispersion, so `fit` points to it when the counts are not Poisson. */
  dispersedCounts?: boolean;
}

export function readersOf({ models }: Catalog): ModelReader[] {
  return models as ModelReader[];
}

export function readerOf(catalog: Catalog, type: ModelType): ModelReader {
  const reader = readersOf(catalog).find((candidate) => candidate.type === type);
  if (!reader) throw new RangeError(`the catalog has no model "${type}"`);
  return reader;
}

/** All the metrics of a scenario's model. */
export function metricsOf({ catalog, model }: { catalog: Catalog; model: Model }): Record<string, Metric> {
  const reader = readerOf(catalog, model.type);
  return reader.metricsOf?.(model) ?? reader.metrics;
}

/** What reading a scenario knows once its model is built. */
export interface ReadContext {
  model: Model;
  basis: Basis;
  catalog: Catalog;
  notes: Notes;
}

/** Says which models have a key that this one lacks. */
export function ofOtherModels(
  key: string,
  models: ModelReader[],
  keysOf: (model: ModelReader) => string[],
): string | undefined {
  const owners = models.filter((model) => keysOf(model).some((own) => fold(own) === fold(key))).map(({ type }) => type);
  return owners.length ? `It belongs to the model ${listed(owners)}: remove it, or change model.type.` : undefined;
}
