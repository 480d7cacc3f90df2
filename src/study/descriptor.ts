import type { Catalog } from "../contracts/catalog.js";
import type { Engine, Outcome, Request, RetentionPoint } from "../contracts/engine.js";
import type { Method } from "../contracts/estimate.js";
import type { Model, ModelOf, ModelType, Policy, PolicyOf } from "../contracts/model.js";
import type { Show } from "../contracts/strategy.js";
import type { Shape } from "../fields/section.js";
import type { ModelReader } from "../scenario/model-reader.js";
import { readerOf } from "../scenario/model-reader.js";
import type { Scenario } from "../scenario/scenario.js";
import { measure } from "../solvers/measure.js";
import type { Kernel } from "../solvers/monte-carlo/kernel.js";
import type { Analysis } from "./analysis.js";
import type { Assumptions } from "./assumptions/assumption.js";
import type { ModelForm } from "./form.js";
import type { InputNames } from "./sensitivity/inputs.js";
import type { Movable } from "./sensitivity/moves.js";

/** All that the core, the command and the report know of a model. */
export interface ModelDescriptor<Type extends ModelType = ModelType, Keys extends Shape = Shape>
  extends ModelReader<Type, Keys> {
  /** The line above a report's title. */
  title: string;
  /** In order of preference. */
  engines: Engine<Type>[];
  /** The inner loops of its simulations. */
  kernels: Kernel[];
  /** The model under the study's seed, where its laws may rest on drawn years. */
  seeded?(model: ModelOf<Type>, seed: string): ModelOf<Type>;
  /** Refuses what a user's strategy states, unless it is a policy of this model. */
  checkPolicy?(policy: PolicyOf<Type>, model: ModelOf<Type>): void;
  /** The action of a policy that an engine has solved for, as a lower-case command. */
  describeCurve?(curve: RetentionPoint[], policy: PolicyOf<Type>, model: ModelOf<Type>, show: Show): string;
  /** The inputs that sensitivity and the what-if move, beside those of its laws and of the basis. */
  inputs: InputNames;
  /** What the offline page asks, to make a scenario from a file. */
  form?: ModelForm;
  /**
   * The premium of each section that may state a `loading` in its place, under the section's dotted path, as in
   * `{ model: 800 }`. It is held when the claims move.
   */
  premiums?(model: ModelOf<Type>): Record<string, number>;
  /** The dotted paths of the laws that share their years, in groups. A resample draws the same years for a group. */
  sharedYears?(model: ModelOf<Type>): string[][];
  /** Expected losses and expenses over premiums, before reinsurance, where the model holds a whole insurer's. */
  combinedRatio?(model: ModelOf<Type>): number | undefined;
  /** The usual frontier, as [x, y], if the model has a trade-off. */
  tradeOff?: [string, string];
  /** A metric with each of the model's firms standing alone, if they can. */
  alone?(model: ModelOf<Type>, metric: string, request: Request): number;
  analysis: Analysis<Type>;
  /** What it takes for granted, in plain words. */
  assumptions: Assumptions<Type>;
}

/** Declares a model, with its keys and its type checked by the compiler. */
export function defineModel<Type extends ModelType, Keys extends Shape>(
  descriptor: ModelDescriptor<Type, Keys>,
): ModelDescriptor {
  return descriptor as unknown as ModelDescriptor;
}

/** The descriptor of a scenario's model. A catalog holds whole descriptors, though reading a scenario needs only a part. */
export function descriptorOf({ catalog, model }: Pick<Scenario, "catalog" | "model">): ModelDescriptor {
  return readerOf(catalog, model.type) as ModelDescriptor;
}

/** Metrics of a policy, by the engines of its model. */
export function measureIn(
  catalog: Catalog,
  model: Model,
  policy: Policy,
  request: Request,
  methods?: Method[],
): Outcome {
  return measure(descriptorOf({ catalog, model }).engines, model, policy, request, methods);
}

/** A scenario as the plain data that inputs are moved in. */
export function movableOf(scenario: Scenario): Movable {
  const { document, tables, model } = scenario;
  const { premiums, sharedYears } = descriptorOf(scenario);
  return { document, tables, premiums: premiums?.(model), sharedYears: sharedYears?.(model) };
}
