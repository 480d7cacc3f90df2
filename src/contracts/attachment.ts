import type { Basis } from "./basis.js";
import type { ModelOf, ModelType, PolicyOf } from "./model.js";
import type { Parameter, Show, Values } from "./strategy.js";

export interface Range {
  min?: number;
  max?: number;
}

/** By dotted name, the values and ends of ranges that a scenario writes as shares of the capital requirement. */
export type Shares = Record<string, number | Range>;

/** A promising point for the search of a strategy with an attachment. */
export interface AttachmentStart {
  /** The attachment's values. One that the scenario fixes is ignored, and one out of range is moved into it. */
  own: Record<string, number>;
  /** The strategy's values with it. Those that are absent stay as they are without the attachment. */
  strategy?: Values;
}

/**
 * A contract that goes with any strategy of a model, such as a treaty. Its parameters are searched together with the
 * strategy's, and the strategy is followed in the model that it leaves.
 */
export interface Attachment<Type extends ModelType = ModelType> {
  /** Its path within the entry, such as "reinsurance". Its values stand under this key among a result's parameters. */
  key: string;
  /** What it adds to the entry's label, if anything. */
  name: string;
  /** Its name in tables. */
  label?: string;
  /** In the order in which they are chosen, so that a range may depend on the `earlier` values. */
  parameters: Record<string, { range(model: ModelOf<Type>, basis: Basis, earlier: Record<string, number>): Parameter }>;
  /** Parameters that are absent are searched over their whole range. */
  given: Record<string, number | Range>;
  /** The parts of `given` that follow the requirement under the attachments before it. */
  shares?: Shares;
  terms: Record<string, number | string>;
  /** Metrics that are shown wherever a strategy has it. */
  metrics?: string[];
  /** Values at which it changes nothing, if it has such. With it, a strategy then never ends worse than without. */
  idle?: Record<string, number>;
  /** The search takes it or leaves it: then it has the `declined` values. It is never taken with the keys that it `excludes`. */
  optional?: {
    declined: Record<string, number>;
    excludes: string[];
    /** False at the `declined` values, and at any others at which it changes nothing. */
    isTaken(values: Record<string, number>): boolean;
  };
  /** Promising points, given the optimum `without` it. `model` is under the attachments before it, as they are there. */
  starts?(model: ModelOf<Type>, basis: Basis, without: { values: Values; policy: PolicyOf<Type> }): AttachmentStart[];
  /** The model under the contract. It throws an `InputError` for values that are no valid choice. */
  apply(values: Record<string, number>, model: ModelOf<Type>): ModelOf<Type>;
  /** The action as a lower-case command, or "" if there is nothing to say. `model` is the one that the contract leaves. */
  describe(values: Record<string, number>, show: Show, model: ModelOf<Type>): string;
  /** A whole sentence that stands for `describe` in a headline, or "" if these values change nothing. */
  motto?(values: Record<string, number>, model: ModelOf<Type>): string;
  /** Why it cannot go with a strategy's policy, if that is so. */
  conflict?(policy: PolicyOf<Type>, strategy: string): string | undefined;
  /** Further fields for the scenario's entry, which programs may read. */
  exposed?: object;
}
