import type { ModelRisk } from "../../src/study/assumptions/model-risk.js";
import type { Study } from "../../src/study/study.js";
import { scoreOf } from "../headline.js";
import { decisionOf, ON_MODEL_RISK, standingOf, subjectOf } from "../sections/assumptions.js";
import { amountOf, type Sheet, type Table, titled } from "./sheet.js";

export function assumptionsSheet({ assumptions = [] }: Study): Sheet {
  const rows = assumptions.map((assumption) => [
    subjectOf(assumption),
    assumption.text,
    standingOf(assumption),
    assumption.verdict?.text,
  ]);
  const columns = ["About", "The model assumes", "Verdict", "The data say"];
  return { name: "Assumptions", tables: [{ title: "What this assumes", columns, rows }] };
}

function modelRiskTable({ rows, own, risk, notes }: ModelRisk, study: Study): Table {
  const [score, about] = [scoreOf(study), risk ? study.metrics[risk] : undefined];
  return {
    title: "Model risk",
    note: [ON_MODEL_RISK, ...notes].join(" "),
    columns: [
      "Reading",
      "Best decision",
      titled(score.label, score.unit, study),
      titled("Cost of keeping the recommendation", score.unit, study),
      ...(about ? [titled(`${about.label} if it is kept`, about.unit, study)] : []),
    ],
    rows: rows.map((row, position) => [
      position === own ? `${row.label} (as assumed)` : row.label,
      decisionOf(row),
      amountOf(row.best?.score, score.unit, 3),
      row.kept?.feasible === false ? "breaks a constraint" : amountOf(row.kept?.loss, score.unit, 2),
      ...(about ? [amountOf(row.kept?.risk, about.unit, 2)] : []),
    ]),
    best: own,
  };
}

export function modelRiskSheet(study: Study): Sheet {
  return { name: "Model risk", tables: study.modelRisk ? [modelRiskTable(study.modelRisk, study)] : [] };
}
