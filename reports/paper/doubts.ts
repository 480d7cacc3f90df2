// What could make the advice wrong, and how often.

import { dueTodayInWords } from "../../src/study/advice/due-today.js";
import { listOf, percent } from "../../src/study/format.js";
import type { Shift } from "../../src/study/sensitivity/robustness.js";
import { shiftsOf } from "../../src/study/sensitivity/words.js";
import type { Study } from "../../src/study/study.js";
import { counted } from "../../src/wording.js";
import { firstSentence, plainFigures, type Sentence } from "./text.js";
import { DOUBTING, topic } from "./words.js";

/** A solvency ratio below this leaves no margin. */
const THIN = 1.05;

/** What bears on the decision, the gravest first. The remedies are the actuary's, and stand in the appendix. */
export function doubtsInWords(study: Study): Sentence[] {
  const { doubts = [], slips = [], assumptions = [], board } = study;
  const stated = assumptions.find((assumption) => assumption.topic === "left out")?.text;
  const isOther = (text: string) => !stated || !text.toLowerCase().includes(stated.toLowerCase().slice(0, -1));
  const { ruinWithinTenYears: ruin } = board?.adopted.earlyRuin ?? {};
  const [marked, measured] = [true, false].map((wanted) =>
    doubts.flatMap(({ topic: about, text }) => ((about === "placeholders") === wanted && isOther(text) ? text : [])),
  );
  return [
    ...marked.map(firstSentence),
    ...slips.filter(isOther).map((text) => `Check the inputs: ${firstSentence(text)}`),
    ...(board?.adopted.dueToday?.windsUp
      ? dueTodayInWords(board.adopted, study).slice(-1)
      : [
          ruin &&
            ruin.value > 0.5 &&
            "The firm is unlikely to last ten years under this policy. If it should, limit the chance of ruin.",
        ]),
    Number(board?.adopted.metrics.solvencyRatio?.value) < THIN &&
      "This policy keeps almost no capital above the requirement, so one poor year breaches it. If that matters, limit the chance of a breach.",
    ...(board?.adopted.warnings ?? []).map(firstSentence),
    stated,
    ...(board?.reasons ?? []).map(({ topic: about, text }) => DOUBTING.includes(about) && plainFigures(text)),
    ...measured.map(plainFigures),
    !stated && topic(study, "left-out")?.text,
  ];
}

/** How often a wrong input, or the luck of the data, would change the advice. */
export function firmnessInWords({ sensitivity, comparison }: Study): Sentence[] {
  if (!sensitivity) return [];
  const { label, change, bootstrap } = sensitivity;
  const shifts = shiftsOf(sensitivity).map(({ shift }) => shift);
  const outcomes: [string, (shift: Shift) => unknown][] = [
    ["no policy keeps the limits", ({ best }) => best === null],
    ["this policy breaks a limit unless it is changed", ({ best, kept }) => best !== null && kept?.feasible === false],
    ["another strategy does better", ({ best }) => best !== null && best !== label],
    ["other quotes do better", ({ best, programme }) => best === label && programme],
  ];
  const found = outcomes.flatMap(([text, test]) =>
    shifts.some(test) ? `in ${shifts.filter(test).length} ${text}` : [],
  );
  const { samples = 0, wins = [], sameProgramme, infeasible } = bootstrap ?? {};
  const [won, rival] = [true, false].map((isOwn) =>
    wins.toSorted((a, b) => b.share - a.share).find((win) => (win.label === label) === isOwn),
  );
  const often = (share = 0) => (share === 1 ? "every time" : counted(Math.round(share * samples), "time"));
  const luck = [
    rival && (won?.share !== 1 || sameProgramme === undefined) && `this strategy comes first ${often(won?.share)}`,
    rival && rival.share > 0 && `"${rival.label}" ${often(rival.share)}`,
    sameProgramme !== undefined && `these quotes come first ${often(sameProgramme)}`,
    infeasible && `no policy keeps the limits ${often(infeasible)}`,
  ].filter((clause) => typeof clause === "string");
  return [
    shifts.length > 0 &&
      `Each input was moved ${percent(change, 3)} down and up, and the decision taken afresh. ${found.length ? `Of these ${counted(shifts.length, "case")}, ${found.join("; ")}.` : comparison.results.length > 1 ? "The choice of strategy stands in every case." : ""}`.trim(),
    luck.length > 0 && `The data are only one sample. In ${samples} others like it, ${listOf(luck)}.`,
  ];
}
