import type { TableSummary } from "../../src/claims/model-table.js";
import { readAmounts } from "../../src/claims/read-claims.js";
import type { openSheet } from "../../src/claims/table/open-sheet.js";
import { distribution } from "../../src/distributions/index.js";
import type { FileKind } from "../../src/study/form.js";
import { showNumber } from "../../src/study/format.js";
import { eventsFigure, yearsFigure } from "./figures.js";
import type { Findings } from "./reading.js";
import type { Settings } from "./settings.js";

const ONE_IN_200 = 0.005;

const BASES = {
  results: "A result is a year's profit, with gains positive.",
  losses: "Losses are before reinsurance.",
  events: "Each event occurs at its own yearly rate, independently of the others.",
};

export interface Table {
  name: string;
  bytes: Uint8Array;
  open: typeof openSheet;
}

/** Reads what a capital or catastrophe model wrote. It is a law already, so nothing is fitted. */
export function readModelled(
  { name, bytes, open }: Table,
  kind: Exclude<FileKind, "claims">,
  { years: _, ...keys }: Settings,
  summary?: TableSummary,
): Findings {
  const isEvents = kind === "events";
  const claimRate = isEvents && keys.weightColumn === undefined ? summary?.eventRate : undefined;
  if (isEvents && keys.weightColumn === undefined && !claimRate) {
    const otherwise = { option: "years", message: "Or, if each event occurs once in so many years, give them." };
    const rates = { option: "weightColumn", message: "Choose the column of the events' yearly rates.", stops: true };
    return { points: summary ? [rates, otherwise] : [rates] };
  }
  const { warnings, doubts, ...contents } = readAmounts(bytes, { ...keys, name, signed: !isEvents }, open);
  const { amounts, weights } = contents;
  const law = distribution({ kind: "empirical", values: amounts, weights });
  const rate = claimRate ?? weights?.reduce((sum, weight) => sum + weight, 0) ?? 0;
  const mean = claimRate ? Number(summary?.meanYearlyLoss) : isEvents ? rate * law.mean : law.mean;
  const count = showNumber(amounts.length, 12);
  const side = kind === "results" ? "result" : "loss";
  const facts: Findings["facts"] = isEvents
    ? [
        ["Events", count, `${showNumber(rate, 3)} are expected a year`],
        ["Expected loss", showNumber(mean), "a year"],
        [contents.spread ? "Largest mean of an event" : "Largest event", showNumber(law.max)],
      ]
    : [
        ["Years", count, weights && "weighted"],
        ["Mean", showNumber(mean), side],
        ["1-in-200 year", showNumber(law.tailQuantile(kind === "results" ? 1 - ONE_IN_200 : ONE_IN_200))],
        ["Worst year", showNumber(kind === "results" ? law.min : law.max)],
      ];
  const remarks = warnings.map((text) => text.slice(name.length + 2));
  return {
    points: doubts,
    facts,
    basis: BASES[kind],
    checks: remarks
      .filter((text) => doubts.every(({ message }) => message !== text))
      .map((text) => ({ holds: false, text })),
    figures: [isEvents ? eventsFigure(law, rate) : yearsFigure(law, kind === "results")],
    data: {
      kind,
      law: { distribution: "empirical", file: name, ...keys },
      claimRate,
      size: Math.sqrt(isEvents ? mean ** 2 + rate * law.secondMoment : law.secondMoment),
      years: !isEvents && keys.groupBy !== undefined ? amounts.length : undefined,
      contents,
      warnings,
    },
  };
}
