import type { Attachment, Range, Shares } from "../contracts/attachment.js";
import type { Basis } from "../contracts/basis.js";
import type { Catalog } from "../contracts/catalog.js";
import type { Model } from "../contracts/model.js";
import type { Objective } from "../contracts/objective.js";
import type { Strategy } from "../contracts/strategy.js";
import type { Path } from "../input-error.js";

/** A number fixes a parameter, and a range bounds its search. A range for a list holds for each of its places. */
export type Given = number | Range | (number | Range)[];

export function isFixed(given: Given | undefined): boolean {
  return Array.isArray(given) ? given.every(isFixed) : typeof given === "number";
}

/** One item of a scenario's `strategies`. */
export interface Entry {
  strategy: Strategy;
  /** Unique within the scenario: the user's `label`, else the strategy's name with whatever tells it from its twins. */
  label: string;
  /** Parameters that are absent are searched over their whole range. */
  given: Record<string, Given>;
  /** The parts of `given` that follow the requirement under the attachments. */
  shares?: Shares;
  /** Every term of the strategy, defaults included. */
  terms: Record<string, number | string>;
  attachments: Attachment[];
  /** It is today's policy, against which the recommendation is set. All its parameters are fixed. */
  current?: boolean;
}

/** A scenario as plain data under its documented keys, with numbers as numbers. It is a valid scenario itself. */
export type ScenarioDocument = Record<string, unknown>;

/** The amounts read from each claims file, under the dotted path of the distribution that names the file. */
export type Tables = Record<string, Float64Array>;

/** A checked scenario, ready to study. */
export interface Scenario {
  title?: string;
  /** Such as "DKK". */
  currency?: string;
  /** Such as "million". */
  unit?: string;
  model: Model;
  basis: Basis;
  entries: Entry[];
  objective: Objective;
  /** The metrics to show, with those that the objective needs. */
  metrics: string[];
  /** Likely slips in the input, as whole sentences. */
  warnings: string[];
  /** Those that doubt its figures and not their reading, without their places. */
  slips?: string[];
  /** The dotted paths of the values that its text still marks REPLACE. */
  placeholders?: string[];
  document: ScenarioDocument;
  tables: Tables;
  catalog: Catalog;
  /** Where a value stands, such as "motor.yaml, line 7 (model.premium)". */
  locate(path: Path): string;
}
