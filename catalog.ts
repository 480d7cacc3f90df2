import { MODELS } from "./models/index.js";
import { OBJECTIVES } from "./objectives/index.js";
import type { Catalog } from "./src/contracts/catalog.js";
import type { Score } from "./src/contracts/objective.js";
import type { Strategy } from "./src/contracts/strategy.js";
import { InputError } from "./src/input-error.js";
import { guardedScore } from "./src/plugins/guarded-score.js";
import { guardedStrategy } from "./src/plugins/guarded-strategy.js";
import { STRATEGIES } from "./strategies/index.js";

export type Plugin = Strategy | Score;

function checkStrategy(strategy: Strategy, earlier: Strategy[]): void {
  const { name, models } = strategy;
  const types = MODELS.map(({ type }) => type);
  if (
    typeof strategy.parameters !== "function" ||
    typeof strategy.policy !== "function" ||
    !Array.isArray(models) ||
    !models.every((type) => types.includes(type))
  ) {
    throw new InputError(
      `The strategy "${name}" needs a parameters function, a policy function, and a list of models from ${types.join(", ")}.`,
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
 * The built-in models, strategies and objectives, with any of the user's own. These are guarded: a slip in one throws a
 * `PluginError` when it shows. `files` says where each came from, for that message.
 *
 * @example createCatalog([myStrategy]).strategies.at(-1).name // myStrategy.name
 */
export function createCatalog(plugins: Plugin[] = [], files?: Map<Plugin, string>): Catalog {
  const catalog = {
    ...OBJECTIVES,
    models: MODELS,
    strategies: [...STRATEGIES],
    scores: [...OBJECTIVES.scores],
    plugins: [] as Plugin[],
  };
  for (const plugin of plugins) {
    if (typeof plugin?.name !== "string")
      throw new InputError("A plug-in has no name. Make it with defineStrategy or defineObjective.");
    if ("policy" in plugin) {
      checkStrategy(plugin, catalog.strategies);
      const strategy = guardedStrategy(plugin, MODELS, files?.get(plugin));
      catalog.strategies.push(strategy);
      catalog.plugins.push(strategy);
    } else {
      checkScore(plugin, catalog.scores);
      const score = guardedScore(plugin, files?.get(plugin));
      catalog.scores.push(score);
      catalog.plugins.push(score);
    }
  }
  return catalog;
}
