import type { AnalysisContext } from "../analysis.js";
import type { Result } from "../results.js";
import { dueTodayOf } from "./due-today.js";
import { earlyRuinOf } from "./early-ruin.js";
import { weakLimitWarnings } from "./weak-limits.js";

/** A result with what a board must know beside its metrics: what is due today, the early ruin, and limits that mislead. */
export function annotated(context: AnalysisContext, entry: number): Result {
  const result = context.results[entry];
  const [earlyRuin, dueToday] = [earlyRuinOf(context, entry), dueTodayOf(context, entry)];
  return {
    ...result,
    warnings: [...result.warnings, ...(earlyRuin ? weakLimitWarnings(context, entry, earlyRuin) : [])],
    ...(context.scenario.entries[entry].current && { current: true }),
    ...(earlyRuin && { earlyRuin }),
    ...(dueToday && { dueToday }),
  };
}
