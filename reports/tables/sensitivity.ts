import { capitalized, type Labels, percent } from "../../src/study/format.js";
import { parameterName } from "../../src/study/names.js";
import type { Bootstrap, Sensitivity } from "../../src/study/sensitivity/robustness.js";
import {
  bestInWords,
  feasibilityInWords,
  optimaInWords,
  optimumIn,
  outcomesOf,
  resamplingInWords,
  shiftsOf,
} from "../../src/study/sensitivity/words.js";
import type { Study } from "../../src/study/study.js";
import { amountOf, type Sheet, type Table, titled } from "./table.js";

/** A search that starts from the old optimum finds the new one to about so many digits. */
const SEARCHED_DIGITS = 3;

function shiftTable({ inputs, parameters, score, label, change, warnings }: Sensitivity, labels: Study): Table {
  const inScore = (name: string) => titled(name, score.unit, labels);
  const isPriced = Object.keys(labels.premiums ?? {}).length > 0 && inputs.some(({ ofClaims }) => ofClaims);
  const hasRatios = shiftsOf({ inputs }).some(({ shift }) => shift.combinedRatio);
  return {
    title: "When one input moves",
    note: [
      `Each input moved ${percent(change, 3)} down and up, and the decision was taken afresh.`,
      isPriced && "When the claims move, the premium already charged and any quoted price stay.",
      ...warnings,
    ]
      .filter(Boolean)
      .join(" "),
    columns: [
      "Input moved",
      "As given",
      "Moved to",
      "Best strategy",
      inScore(score.name),
      "Error",
      ...parameters.map(({ name, unit }) => titled(`Best ${parameterName(name)}`, unit, labels)),
      inScore("Cost of keeping the recommendation"),
      ...(hasRatios ? ["Change in the gross combined ratio"] : []),
    ],
    rows: [
      [
        "None",
        undefined,
        undefined,
        label,
        amountOf(score.value, score.unit),
        undefined,
        ...parameters.map(({ value, unit }) => amountOf(value, unit, 4)),
        undefined,
        ...(hasRatios ? [undefined] : []),
      ],
      ...shiftsOf({ inputs }).map(({ input, side, shift }) => [
        titled(`${input.label} ${side}`, input.unit, labels),
        amountOf(input.value, input.unit, 4),
        amountOf(shift.value, input.unit, 4),
        bestInWords(shift, label),
        ...(shift.best === null
          ? [undefined, undefined]
          : [
              { value: shift.score, error: shift.error, unit: score.unit, digits: 4 },
              amountOf(shift.error, score.unit, 1),
            ]),
        ...parameters.map(({ name, unit }) => amountOf(optimumIn(shift, name), unit, SEARCHED_DIGITS)),
        shift.kept?.feasible === false ? "breaks a limit" : amountOf(shift.kept?.loss, score.unit, 2),
        ...(hasRatios ? [amountOf(shift.combinedRatio, "share", 2)] : []),
      ]),
    ],
    best: 0,
  };
}

function bootstrapTables(bootstrap: Bootstrap, labels: Labels): Table[] {
  return [
    {
      title: "If the data had come out otherwise",
      note: `${resamplingInWords(bootstrap)} The ranges hold the middle ${percent(bootstrap.confidence)} of the optima, over ${optimaInWords(bootstrap)}.`,
      columns: ["Optimum", "Estimate", "Low end", "High end"],
      rows: bootstrap.intervals.map(({ name, unit, value, low, high }) => [
        titled(capitalized(parameterName(name)), unit, labels),
        ...[value, low, high].map((bound) => amountOf(bound, unit, SEARCHED_DIGITS)),
      ]),
    },
    {
      title: "Resamples won",
      note: feasibilityInWords(bootstrap) || undefined,
      columns: ["Strategy", "Share"],
      rows: outcomesOf(bootstrap).map(({ label, share }) => [label, amountOf(share, "share", 2)]),
    },
  ];
}

export function sensitivitySheet(study: Study): Sheet {
  const { sensitivity } = study;
  const tables = [
    ...(sensitivity ? [shiftTable(sensitivity, study)] : []),
    ...(sensitivity?.bootstrap ? bootstrapTables(sensitivity.bootstrap, study) : []),
  ];
  return { name: "Sensitivity", tables };
}
