import { capitalized } from "../../src/study/format.js";
import type { Finding } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { topicName } from "../sections/parts.js";
import type { Sheet } from "./sheet.js";

const labelled = ({ topic, text }: Finding) => [capitalized(topicName(topic)), text];

export function adviceSheet({ title, modelTitle, comparison, sensitivity, omissions, doubts = [] }: Study): Sheet {
  const { recommendation, objective, findings, warnings, results } = comparison;
  const all = [...findings, ...(sensitivity?.findings ?? [])];
  const untold = warnings.filter((text) => !doubts.some((doubt) => text.endsWith(doubt.text)));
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
      { title: "What could make this wrong", rows: doubts.map(labelled) },
      { title: "Findings", rows: all.map(labelled) },
      {
        title: "Take note",
        rows: [
          ...untold.map((text) => ["Scenario", text]),
          ...results.flatMap(({ label, warnings: own }) => own.map((text) => [label, text])),
          ...omissions.map((text) => ["Left out", text]),
        ],
      },
    ],
  };
}
