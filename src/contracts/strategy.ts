import type { Basis } from "./basis.js";
import type { Unit } from "./metric.js";
import type { ModelOf, ModelType, PolicyOf } from "./model.js";

/** A quantity that the search may choose. Derive its range from the model, so that the money unit never matters. */
export interface Parameter {
  unit: Unit;
  min: number;
  /** With Infinity, the policy must accept Infinity too. */
  max: number;
  /** The scan is even up to about `min + scale` and logarithmic beyond. Without it, the scan is even throughout. */
  scale?: number;
  /** The largest finite value worth searching when `max` is Infinity; 1,000 times the scale by default. */
  far?: number;
  /** With this, it is fixed here unless the scenario gives it a number or a range. */
  default?: number;
  /** Why the bounds are what they are, as a sentence for whoever gives a value outside them. */
  why?: string;
  /** Set on an amount of capital, which a scenario may write in per cent of the requirement, and as low as `least`. */
  capital?: { least: number };
  /** Values that the scan must not step over. */
  landmarks?: number[];
  /**
   * A few values at which the objective may jump, or peak in a corner. Each is tried exactly. While an attachment's values
   * move them, the search follows a kink by its place in this list.
   */
  kinks?: number[];
  /** Any number of lesser ones, in rising order, which are tried near a peak only. */
  smallKinks?: ArrayLike<number>;
  /** The stretch that plots show, where a few times the optimum or the scale would be the wrong one. */
  plotted?: [min: number, max: number];
}

/** A list of numbers: one `Parameter` for each place, or any length with one `Parameter` for all. */
export type ListParameter = { items: Parameter[] } | { each: Parameter };

/** A setting that the scenario fixes and the search never touches. Without a default it must be given. A `quoted` price may be left out, and with it every parameter must be fixed. */
export type Term =
  { min: number; max: number; default?: number; quoted?: boolean } | { choices: string[]; default?: string };

/** The values of a strategy's parameters and terms. */
export type Values = Record<string, number | number[] | string>;

/** Writes a number for people, in the scenario's currency where it is money. */
export type Show = (value: number, unit: Unit) => string;

/** A line along which the objective may peak in a kink: one parameter as a function of the others. */
export interface Ridge<Chosen extends Values = Values> {
  parameter: string;
  value(values: Chosen): number;
}

/** A simpler strategy whose every rule is also a rule of this one. */
export interface Contained<Type extends ModelType = ModelType, Chosen extends Values = Values> {
  strategy: Strategy;
  /** The values at which this strategy does what the simpler one does at `simpler`. In a list, those after the first are further starts. */
  values(simpler: Values, model: ModelOf<Type>, basis: Basis): Partial<Chosen> | Partial<Chosen>[];
}

/** A named family of policies. It says what is done, and leaves what follows to the engines. */
export interface Strategy<Type extends ModelType = ModelType, Chosen extends Values = Values> {
  name: string;
  models: readonly Type[];
  /** One line for `finetti list`. */
  summary: string;
  parameters(model: ModelOf<Type>, basis: Basis): Record<string, Parameter | ListParameter>;
  terms?: Record<string, Term>;
  /** Throws an `InputError` for values that do not go together; the search then avoids them. */
  policy(values: Chosen, model: ModelOf<Type>): PolicyOf<Type>;
  /** The action as a lower-case command, such as "pay out all surplus above 610". */
  describe?(values: Chosen, show: Show, model: ModelOf<Type>): string;
  /** The same in a few words for a headline, such as "hold solvency at 175%". */
  motto?(values: Chosen, show: Show, model: ModelOf<Type>): string | undefined;
  /** Promising points for the search. For a list of any length, the lengths tried are those found here. */
  starts?(model: ModelOf<Type>, basis: Basis): Partial<Chosen>[];
  /** The search starts from the optimum of each of these, and so never ends worse than they do. */
  contains?: Contained<Type, Chosen>[];
  ridges?(model: ModelOf<Type>): Ridge<Chosen>[];
  /** Metrics that the strategy knows exactly. They take precedence over the engines'. */
  closedForms?(values: Chosen, model: ModelOf<Type>, basis: Basis): Record<string, number> | undefined;
}

/**
 * Declares a strategy, with its model and the names of its values checked by the compiler.
 *
 * @example
 * const barrier = defineStrategy({
 *   name: "my-barrier",
 *   models: [myModelType],
 *   summary: "pay out all surplus above a level",
 *   parameters: (model) => ({ level: { unit: "money", min: 0, max: Infinity, scale: model.claims.mean } }),
 *   policy: ({ level }) => ({ zones: [{ from: level, payDownTo: level }] }),
 * });
 */
export function defineStrategy<Type extends ModelType, Chosen extends Values = Record<string, number>>(
  strategy: Strategy<Type, Chosen>,
): Strategy {
  return strategy as unknown as Strategy;
}
