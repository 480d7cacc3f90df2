/** The models by type, each as `{ model, policy }`. A model's folder adds its own line, by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: the core names no model
export interface Models {}

export type ModelType = keyof Models;
export type ModelOf<Type extends ModelType> = Models[Type]["model"];
export type Model = ModelOf<ModelType>;

/** What a strategy for a model must state. */
export type PolicyOf<Type extends ModelType> = Models[Type]["policy"];
export type Policy = PolicyOf<ModelType>;
