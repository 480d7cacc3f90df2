import type { DeclaredRule, Yearly } from "../../models/yearly/model.js";
import { showCapital } from "../../models/yearly/scales.js";
import { requirementOf } from "../../models/yearly/year-end.js";
import type { Show } from "../../src/contracts/strategy.js";

/** A rule that reads the surplus alone, and is linear between some levels of it. */
export function ofSurplus(dividend: (surplus: number) => number, ...levels: number[]): DeclaredRule {
  return {
    dividend: ({ surplus }) => dividend(surplus),
    reads: ["surplus"],
    knots: levels.map((at) => ({ surplus: 1, profit: 0, at })),
  };
}

export function describeLevel(stated: number, show: Show, model: Yearly): string {
  const least = requirementOf(model);
  const level = Math.max(stated, least);
  if (level === Infinity) return "pay no dividends";
  if (level === 0) return "pay out the whole surplus each year";
  if (level > least) return `pay out all surplus above ${showCapital(level, show, model)} each year`;
  return `pay out all surplus above ${show(level, "money")}, the ${model.capitalRequirement === undefined ? "minimum capital" : "capital requirement"}, each year`;
}
