import type { Assumption } from "../../src/study/assumptions/assumption.js";
import type { ModelRisk } from "../../src/study/assumptions/model-risk.js";
import { capitalized } from "../../src/study/format.js";
import type { Study } from "../../src/study/study.js";
import { amountOf, type Sheet, scoreOf, type Table, titled } from "./table.js";

const ON_MODEL_RISK =
  "The same claims can be read in more than one way. Under each reading the decision was taken afresh by a quick search, with the premium and any quoted price held.";

export function subjectOf({ topic, place = "" }: Assumption): string {
  return capitalized(topic) + place;
}

export function assumptionsSheet({ assumptions = [] }: Study): Sheet {
  const isTested = assumptions.some(({ verdict }) => verdict);
  const rows = assumptions.map(({ verdict, ...assumption }) => [
    subjectOf(assumption),
    assumption.text,
    ...(isTested ? [verdict ? (verdict.holds ? "Consistent" : "In doubt") : "Not tested", verdict?.text] : []),
  ]);
  const columns = ["About", "The model assumes", ...(isTested ? ["Verdict", "The data say"] : [])];
  const note = "The advice holds in a world like this. A point that no data here can test is for you to judge.";
  return { name: "Assumptions", tables: [{ title: "What this assumes", note, columns, rows }] };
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
      row.best ? `${capitalized(row.best.action)} (${row.best.label})` : "none is feasible",
      amountOf(row.best?.score, score.unit, 3),
      row.kept?.feasible === false ? "breaks a limit" : amountOf(row.kept?.loss, score.unit, 2),
      ...(about ? [amountOf(row.kept?.risk, about.unit, 2)] : []),
    ]),
    best: own,
  };
}

export function modelRiskSheet(study: Study): Sheet {
  return { name: "Model risk", tables: study.modelRisk ? [modelRiskTable(study.modelRisk, study)] : [] };
}
