import { csv } from "../../reports/csv.js";
import { capitalized, type Labels, showEstimate, showNumber, unitName } from "../../src/study/format.js";
import { parameterName } from "../../src/study/names.js";
import type { Bootstrap, Quantity, Sensitivity } from "../../src/study/sensitivity/robustness.js";
import {
  bestInWords,
  keptInWords,
  movedTo,
  optimaInWords,
  optimumIn,
  outcomesOf,
  pointsInWords,
  shiftsOf,
} from "../../src/study/sensitivity/words.js";
import { pointCells } from "./points.js";
import { table } from "./table.js";

function heading({ name, unit }: Quantity, labels: Labels): string {
  const units = unitName(unit, labels);
  return `${capitalized(parameterName(name))}${units && ` (${units})`}`;
}

function bare({ unit }: Quantity, value: number | undefined, digits = 4, error = 0): string {
  return value === undefined ? "–" : showEstimate({ value, error, method: "numeric" }, unit, undefined, digits);
}

function bootstrapTables(bootstrap: Bootstrap, labels: Labels): string[] {
  const { samples, seed, confidence, intervals, optima = samples } = bootstrap;
  const ranges = intervals.map((interval) => [
    heading(interval, labels),
    ...[interval.value, interval.low, interval.high].map((value) => bare(interval, value, 3)),
  ]);
  const shares = outcomesOf(bootstrap).map(({ label, share }) => [label, `${Math.round(100 * share)}%`]);
  return [
    `${samples} resamples of the data, seed ${seed}${optima < samples && optima > 0 ? `. The intervals rest on ${optimaInWords(bootstrap)}.` : ""}`,
    ...(optima > 0 ? [table([`${showNumber(100 * confidence)}% interval`, "Estimate", "From", "To"], ranges)] : []),
    table(["Strategy", "Wins"], shares),
  ];
}

export function sensitivityText(sensitivity: Sensitivity, labels: Labels): string {
  const { label, action, score, parameters, bootstrap, findings } = sensitivity;
  const quantities = [score, ...parameters];
  const rows = shiftsOf(sensitivity).map(({ input, side, shift }) => [
    `${input.label} ${side}`,
    movedTo(input, shift, labels),
    bestInWords(shift, label),
    shift.best === null ? "–" : bare(score, shift.score, 4, shift.error),
    ...parameters.map((parameter) => bare(parameter, optimumIn(shift, parameter.name), 3)),
    keptInWords(shift),
  ]);
  const header = [
    "Input",
    "Moved to",
    "Best",
    ...quantities.map((quantity) => heading(quantity, labels)),
    "Keeping it",
  ];
  const given = ["As given", "", label, ...quantities.map((quantity) => bare(quantity, quantity.value)), ""];
  return [
    `Recommendation: ${action} (${label}).`,
    ...findings.map(({ text }) => text),
    table(header, [given, ...rows], 3),
    ...pointsInWords(sensitivity),
    ...(bootstrap ? bootstrapTables(bootstrap, labels) : []),
  ].join("\n\n");
}

/** The tornado, a row for each move. */
export function sensitivityCsv(sensitivity: Sensitivity): string {
  return csv(
    shiftsOf(sensitivity).map(({ input, side, shift: { value, best, score, kept, parameters } }) => ({
      input: input.input,
      side,
      given: input.value,
      value,
      best: best ?? undefined,
      score,
      keptScore: kept?.score,
      keptFeasible: kept?.feasible,
      loss: kept?.loss,
      ...pointCells({ parameters, metrics: {} }),
    })),
  );
}
