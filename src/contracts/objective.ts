/** A score computed from metrics. A scenario names it after `maximize` or `minimize`. */
export interface Score {
  name: string;
  /** The metrics that `score` reads. */
  metrics: string[];
  score(metrics: Record<string, number>): number;
  /** Set when the score is a weighted sum. */
  weights?: Record<string, number>;
}

/** What a constraint may be measured against. Each is computed only when asked for. */
export interface Benchmarks {
  /** The most of the metric that any listed strategy reaches, unconstrained. */
  best(): number;
  /** The metric in a group whose firms each stand alone, at the barrier that pays them most. */
  alone(): number;
}

/** A key that may stand under a metric in `subjectTo`. */
export interface ConstraintKind {
  name: string;
  side: "min" | "max";
  /** The range of the number that a scenario gives for it. */
  range: [number, number];
  limit(given: number, benchmarks: Benchmarks): number;
}

export interface Constraint {
  metric: string;
  kind: ConstraintKind;
  given: number;
}

export interface Objective {
  sense: "maximize" | "minimize";
  score: Score;
  constraints: Constraint[];
}

/**
 * Declares a score that scenarios can name.
 *
 * @example
 * defineObjective({
 *   name: "dividendsPerCapital",
 *   metrics: ["dividends", "capitalCost"],
 *   score: ({ dividends, capitalCost }) => dividends / (1 + capitalCost),
 * });
 */
export function defineObjective(score: Score): Score {
  return score;
}
