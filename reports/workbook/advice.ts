import { capitalized } from "../../src/study/format.js";
import type { Study } from "../../src/study/study.js";
import { gainInWords, leewayInWords } from "../paper/words.js";
import { byTopic } from "../sections/parts.js";
import type { Sheet } from "../tables/table.js";

export function adviceSheet(study: Study): Sheet {
  const { title, modelTitle, comparison, sensitivity, omissions, board, doubts = [] } = study;
  const { recommendation, objective, findings, warnings, results } = comparison;
  const untold = warnings.filter((text) => !doubts.some((doubt) => text.endsWith(doubt.text)));
  const advice = [
    ["Recommendation", board?.headline],
    ["Leeway", board && leewayInWords(study, board)],
    ["Against today", board && gainInWords(study, board).filter(Boolean).join(" ")],
    [board ? "Exact optimum" : "Recommendation", recommendation],
    ["Aim", `${capitalized(objective)}.`],
  ].flatMap(([name, text]) => (name && text ? [[name, text]] : []));
  const notes = [
    ["The scenario", ...untold],
    ...results.map(({ label, warnings: own }) => [`Strategy ${label}`, ...own]),
    ["Not computed", ...omissions],
  ];
  return {
    name: "Advice",
    tables: [
      { title: title ?? "Decision report", note: modelTitle, rows: advice, best: 0 },
      { title: "What could make this wrong", rows: doubts.map(({ text }, place) => [`Doubt ${place + 1}`, text]) },
      {
        title: "Findings",
        rows: byTopic([...findings, ...(sensitivity?.findings ?? [])]).map(([name, texts]) => [
          capitalized(name),
          texts.join(" "),
        ]),
      },
      {
        title: "Take note",
        rows: notes.flatMap(([name, ...texts]) => (texts.length ? [[name, texts.join(" ")]] : [])),
      },
    ],
  };
}
