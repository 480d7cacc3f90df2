import type { DeclaredRule, Yearly } from "../../models/yearly/model.js";
import type { Show } from "../../src/contracts/strategy.js";

/** A rule that reads the surplus alone, and is linear between some levels of it. */
export function ofSurplus(dividend: (surplus: number) => number, ...levels: number[]): DeclaredRule {
  return {
    dividend: ({ surplus }) => dividend(surplus),
    reads: ["surplus"],
    knots: levels.map((at) => ({ surplus: 1, profit: 0, at })),
  };
}

export function describeLevel(level: number, show: Show, { minimumCapital }: Yearly): string {
  if (level === Infinity) return "pay no dividends";
  if (level === 0) return "pay out the whole surplus each year";
  return `pay out all surplus above ${show(level, "money")}${level === minimumCapital ? ", the minimum capital," : ""} each year`;
}
