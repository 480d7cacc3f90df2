import { readAmounts } from "../../src/claims/read-claims.js";
import { distribution } from "../../src/distributions/index.js";
import type { FileKind } from "../../src/study/form.js";
import { showNumber } from "../../src/study/format.js";
import { eventsFigure, yearsFigure } from "./figures.js";
import type { Findings, OpenPoint } from "./reading.js";
import type { Settings } from "./settings.js";

const ONE_IN_200 = 0.005;

const BASES = {
  results: "Each amount is one year's profit, after premium, expenses and claims. Gains are positive.",
  losses: "Each amount is one year's total loss, before reinsurance.",
  events: "Each event occurs at its own yearly rate, independently of the others.",
};

/** Reads what a capital or catastrophe model wrote. It is a law already, so nothing is fitted. */
export function readModelled(
  name: string,
  bytes: Uint8Array,
  kind: Exclude<FileKind, "claims">,
  settings: Settings,
): Findings {
  if (kind === "events" && settings.weightColumn === undefined) {
    return {
      points: [{ option: "weightColumn", message: "Choose the column of the events' yearly rates.", stops: true }],
    };
  }
  const { warnings, doubts, ...contents } = readAmounts(bytes, { ...settings, name, signed: kind !== "events" });
  const { amounts, weights } = contents;
  const law = distribution({ kind: "empirical", values: amounts, weights });
  const rate = weights?.reduce((sum, weight) => sum + weight, 0) ?? 0;
  const count = showNumber(amounts.length, 12);
  const facts: Findings["facts"] =
    kind === "events"
      ? [
          ["Events", count, `${showNumber(rate, 3)} are expected a year`],
          ["Expected loss", showNumber(rate * law.mean), "a year"],
          ["Largest event", showNumber(law.max)],
        ]
      : [
          ["Years", count, weights && "weighted"],
          [kind === "results" ? "Mean result" : "Mean loss", showNumber(law.mean)],
          ["1-in-200 year", showNumber(law.tailQuantile(kind === "results" ? 1 - ONE_IN_200 : ONE_IN_200))],
          ["Worst year", showNumber(kind === "results" ? law.min : law.max)],
        ];
  const remarks = warnings.map((text) => text.slice(name.length + 2));
  return {
    points: doubts as OpenPoint[],
    facts,
    basis: BASES[kind],
    checks: remarks
      .filter((text) => doubts.every(({ message }) => message !== text))
      .map((text) => ({ holds: false, text })),
    figures: [kind === "events" ? eventsFigure(law, rate) : yearsFigure(law, kind === "results")],
    data: { kind, law: { distribution: "empirical", file: name, ...settings }, contents, warnings },
  };
}
