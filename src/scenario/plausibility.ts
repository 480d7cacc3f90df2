import type { Metric } from "../contracts/metric.js";
import type { Constraint, Objective } from "../contracts/objective.js";
import type { Note } from "../fields/notes.js";
import type { Path } from "../input-error.js";
import { rounded } from "../wording.js";
import { percentOfNothing, shareIn } from "./shares.js";

/** From these sizes on, a rate is more likely a percentage without its sign. */
const LIKELY_PERCENT = new Map([
  ["discount", 1],
  ["interest", 1],
  ["costOfCapital", 1],
  ["growth", 1],
  ["loading", 5],
  ["reinsurerLoading", 5],
]);

function implausibility(key: string, value: number): string | undefined {
  if (Math.abs(value) >= (LIKELY_PERCENT.get(key) ?? Infinity) && Number.isFinite(value)) {
    return `${value} means ${rounded(100 * value)}%. If you meant ${value}%, write ${value}% or ${rounded(value / 100)}.`;
  }
  if (key === "meanlog" && value >= 25) {
    return `meanlog is the mean of the logarithm, so the median amount is ${rounded(Math.exp(value), 3)}. If you meant a mean of ${value}, write mean and sd.`;
  }
  if (key === "sdlog" && value >= 5) {
    return `sdlog is the standard deviation of the logarithm, and is rarely above 3. If you meant that of the amount, write mean and sd.`;
  }
  if (key === "confidence" && value <= 0.5) {
    return `this is the level of the risk measure, usually near 1. Did you mean ${rounded(1 - value)}?`;
  }
  return undefined;
}

/** Numbers that are possible, but more likely mistyped. */
export function implausibleNumbers(node: unknown, path: Path = []): Note[] {
  const key = String(path.at(-1));
  const text = typeof node === "number" && implausibility(key, node);
  if (text) return [{ path, text }];
  if (typeof node !== "object" || node === null || key === "values") return [];
  return Object.entries(node).flatMap(([name, child]) =>
    implausibleNumbers(child, [...path, Array.isArray(node) ? Number(name) : name]),
  );
}

const IN_MONEY = /^(surplus|premium|expenses|lastDividend|capitalRequirement|today)$/i;

/** A model's amounts of money that are typed with a per cent sign. */
export function percentsOfNothing(typed: unknown, path: Path = ["model"]): Note[] {
  const key = String(path.at(-1));
  if (IN_MONEY.test(key) && shareIn(typed) !== undefined) return [{ path, text: percentOfNothing(typed) }];
  if (typeof typed !== "object" || typed === null || key === "values" || key === "weights") return [];
  return Object.entries(typed).flatMap(([name, child]) =>
    percentsOfNothing(child, [...path, Array.isArray(typed) ? Number(name) : name]),
  );
}

/** From here on, a limit on a rare event is more likely the confidence that it does not happen. */
const LIKELY_CONFIDENCE = 0.8;

function implausibleLimit({ metric, kind, given }: Constraint, about: Metric): string | undefined {
  if (about.unit !== "share" || kind.name !== kind.side) return undefined;
  const percent = `If you meant ${given}%, write ${given}% or ${rounded(given / 100)}.`;
  if (about.ratio) return given >= 20 ? `${given} means ${rounded(100 * given)}%. ${percent}` : undefined;
  if (given > 1) return `${metric} is at most 1. ${percent}`;
  const isRare = about.logarithmic && about.better === "lower" && kind.side === "max";
  if (!isRare || given < LIKELY_CONFIDENCE || given === 1) return undefined;
  return `this allows a chance of ${rounded(100 * given)}%, which is hardly a limit. If that is the confidence, write ${rounded(100 * (1 - given))}%.`;
}

export function implausibleObjective({ sense, score, constraints }: Objective, known: Record<string, Metric>): Note[] {
  const doubts: Note[] = constraints.flatMap((constraint) => {
    const text = implausibleLimit(constraint, known[constraint.metric]);
    return text ? { path: ["objective", "subjectTo", constraint.metric, constraint.kind.name], text } : [];
  });
  const weights = Object.entries(score.weights ?? {});
  for (const [metric, weight] of weights) {
    if (known[metric].better === "higher" || (sense === "maximize" ? weight <= 0 : weight >= 0)) continue;
    const remedy = weights.length > 1 ? "change the sign of its weight" : "write minimize";
    doubts.push({
      path: ["objective", sense, metric],
      text: `this rewards a higher ${metric}. To lower it, ${remedy}.`,
    });
  }
  return doubts;
}
