import { capitalized } from "../../src/study/format.js";
import type { Study } from "../../src/study/study.js";
import { topicName } from "../sections/parts.js";
import type { Sheet } from "./sheet.js";

export function adviceSheet({ title, modelTitle, comparison, sensitivity, omissions }: Study): Sheet {
  const { recommendation, objective, findings, warnings, results } = comparison;
  const all = [...findings, ...(sensitivity?.findings ?? [])];
  return {
    name: "Advice",
    tables: [
      {
        title: title ?? "Decision report",
        note: modelTitle,
        rows: [
          ["Recommendation", recommendation],
          ["Aim", `${capitalized(objective)}.`],
        ],
        best: 0,
      },
      { title: "Findings", rows: all.map(({ topic, text }) => [capitalized(topicName(topic)), text]) },
      {
        title: "Take note",
        rows: [
          ...warnings.map((text) => ["Scenario", text]),
          ...results.flatMap(({ label, warnings: own }) => own.map((text) => [label, text])),
          ...omissions.map((text) => ["Left out", text]),
        ],
      },
    ],
  };
}
