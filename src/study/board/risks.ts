import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import { descriptorOf } from "../descriptor.js";
import type { Result } from "../results.js";

/** A chance that rests on fewer of a table's years than this is not plotted. A table of under 200 is taken as a law. */
const HANDFUL = { years: 5, table: 200 };

/** The risks that the scenario limits, in its order. */
function limitedRisks(scenario: Scenario): string[] {
  const { constraints, score } = scenario.objective;
  return [...new Set(constraints.map(({ metric }) => metric))].filter((name) => {
    const { better, logarithmic, simulated } = metricsOf(scenario)[name];
    return (better === "lower" || logarithmic) && !simulated && !score.metrics.includes(name);
  });
}

/** The axes of a report's frontier: the model's value, against the first limited risk or else its usual one. */
export function frontierAxes(scenario: Scenario): [x: string, y: string] | undefined {
  const { tradeOff } = descriptorOf(scenario);
  return tradeOff && [limitedRisks(scenario).find((name) => name !== tradeOff[1]) ?? tradeOff[0], tradeOff[1]];
}

/** What "the same risk" means: the limited risks, every chance of a bad end, and the model's usual risk, such as its lifetime. */
export function risksOf(scenario: Scenario, { metrics }: Result): string[] {
  const isOpen = (name: string): boolean => name in metrics && !scenario.objective.score.metrics.includes(name);
  const chances = Object.entries(metricsOf(scenario)).flatMap(([name, { unit, logarithmic }]) =>
    unit === "share" && logarithmic && name !== "ruinProbability" ? name : [],
  );
  const usual = (descriptorOf(scenario).tradeOff ?? []).slice(0, 1);
  return [...new Set([...limitedRisks(scenario), ...chances, ...usual])].filter(isOpen);
}

/** The smallest chance, or the longest life, that rests on more than a handful of the years in the model's tables. */
export function safestKnown(scenario: Scenario, name: string): number | undefined {
  const years = descriptorOf(scenario).analysis.tableYears?.(scenario.model) ?? Infinity;
  const { unit, logarithmic } = metricsOf(scenario)[name];
  if (!logarithmic || years < HANDFUL.table || years === Infinity) return undefined;
  return unit === "years" ? years / HANDFUL.years : HANDFUL.years / years;
}
