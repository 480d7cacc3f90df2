import type { Basis } from "./basis.js";

/** What a number measures, which decides how it is shown. */
export type Unit = "money" | "money a year" | "money-years" | "years" | "a year" | "share" | "number";

export interface Metric {
  label: string;
  meaning: string;
  unit: Unit;
  /** The direction that an insurer prefers. */
  better: "higher" | "lower";
  needs: (keyof Basis)[];
  /** Shown only when a scenario asks for it. */
  onRequest?: boolean;
  /** It spans orders of magnitude, so a frontier spaces its points by the logarithm. */
  logarithmic?: boolean;
  /** A share that may exceed 1. */
  ratio?: boolean;
  /** Only a simulation gives it, so a frontier does not compute it unasked. */
  simulated?: boolean;
  /** The metric that is 1 less this one. A search works with that, which keeps its digits where this one rounds to 1. */
  complement?: string;
  /** Its name as a sentence's subject, where the label would not do. */
  noun?: string;
  /** Its name for a board, where the label is a term of art. */
  plain?: string;
}

export function metric(
  label: string,
  meaning: string,
  unit: Unit,
  better: Metric["better"],
  ...needs: Metric["needs"]
): Metric {
  return { label, meaning, unit, better, needs };
}
