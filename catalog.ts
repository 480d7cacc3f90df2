import { MODELS } from "./models/index.js";
import { OBJECTIVES } from "./objectives/index.js";
import type { Catalog } from "./src/contracts/catalog.js";
import type { Score } from "./src/contracts/objective.js";
import type { Strategy } from "./src/contracts/strategy.js";
import { InputError } from "./src/input-error.js";
import { STRATEGIES } from "./strategies/index.js";

export type Plugin = Strategy | Score;

function checkStrategy(strategy: Strategy, earlier: Strategy[]): void {
  const { name, models } = strategy;
  const types = MODELS.map(({ type }) => type);
  if (
    typeof strategy.parameters !== "function" ||
    !Array.isArray(models) ||
    !models.every((type) => types.includes(type))
  ) {
    throw new InputError(
      `The strategy "${name}" needs a parameters function, and a list of models from ${types.join(", ")}.`,
    );
  }
  if (earlier.some((other) => other.name === name && other.models.some((type) => models.includes(type)))) {
    throw new InputError(`There is already a strategy named "${name}" for that model. Give yours another name.`);
  }
}

function checkScore({ name, metrics, score }: Score, earlier: Score[]): void {
  if (typeof score !== "function" || !Array.isArray(metrics) || !metrics.length) {
    throw new InputError(
      `The plug-in "${name}" needs a policy function (a strategy), or metrics and a score function (an objective).`,
    );
  }
  if (earlier.some((other) => other.name === name) || MODELS.some((model) => name in model.metrics)) {
    throw new InputError(`There is already a metric or objective named "${name}". Give yours another name.`);
  }
}

/**
 * The built-in models, strategies and objectives, with any of the user's own.
 *
 * @example createCatalog([myStrategy]).strategies.at(-1) // myStrategy
 */
export function createCatalog(plugins: Plugin[] = []): Catalog {
  const catalog = {
    ...OBJECTIVES,
    models: MODELS,
    strategies: [...STRATEGIES],
    scores: [...OBJECTIVES.scores],
    plugins,
  };
  for (const plugin of plugins) {
    if (typeof plugin?.name !== "string")
      throw new InputError("A plug-in has no name. Make it with defineStrategy or defineObjective.");
    if ("policy" in plugin) {
      checkStrategy(plugin, catalog.strategies);
      catalog.strategies.push(plugin);
    } else {
      checkScore(plugin, catalog.scores);
      catalog.scores.push(plugin);
    }
  }
  return catalog;
}
