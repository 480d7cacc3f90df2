import { percent, showNumber } from "../../format.js";
import { namedMetrics, plainName } from "../../names.js";
import type { ModelRiskRow } from "../model-risk.js";
import { type Doubt, fallInWords, type Grounds, signOf } from "./doubt.js";

const TOPIC = "model-risk";
/** A lifetime or a capital that worsens by this factor is worth a clause. */
const RISKIER = 1.2;

/** What one reading allows for, and another does not. */
function additions(row: ModelRiskRow, other: ModelRiskRow): string {
  const causes = [
    row.tailed && !other.tailed && "claims larger than any seen",
    row.dispersed && !other.dispersed && "the data's wide swings in the yearly number of claims",
  ];
  return causes.filter(Boolean).join(", and for ");
}

function riskInWords({ scenario, modelRisk }: Grounds, before?: number, after?: number): string {
  const about = namedMetrics(scenario)[modelRisk?.risk ?? ""];
  if (!before || !after || !((about.better === "higher" ? before / after : after / before) > RISKIER)) return "";
  const name = plainName(about).toLowerCase();
  // Each reading has its own optimum, whose figure is not the paper's, so only the change is given.
  return after < before
    ? `, and cuts the ${name} by about ${percent(1 - after / before)}`
    : `, and makes the ${name} about ${showNumber(after / before, 2)} times as high`;
}

/** A harsher reading puts the result in doubt. */
function harsher(grounds: Grounds, row: ModelRiskRow, base: ModelRiskRow, from: number): Doubt {
  const { best, kept } = row;
  const allowing = `Allowing for ${additions(row, base)}`;
  if (!best) return { topic: TOPIC, text: `${allowing} leaves no strategy that keeps the limits.`, stake: 1 };
  const to = kept?.score ?? best.score;
  const breaks = kept?.feasible === false;
  const sentences = [
    `${allowing} ${fallInWords(grounds, from, to)}${riskInWords(grounds, base.kept?.risk, kept?.risk)}.`,
    breaks && "The rule then breaks a limit.",
    best.label !== base.best?.label && `The best strategy is then "${best.label}".`,
  ];
  const stake = breaks ? 1 : (signOf(grounds.scenario) * (from - to)) / Math.abs(from);
  return { topic: TOPIC, text: sentences.filter(Boolean).join(" "), stake };
}

/** A milder one matters if the recommendation then leaves much on the table. */
function milder(row: ModelRiskRow, base: ModelRiskRow): Doubt[] {
  const { best, kept } = row;
  const stake = best && kept?.feasible ? kept.loss / Math.abs(best.score) : 0;
  if (!best || !(stake > 0 && stake < 10)) return [];
  const better =
    best.label === base.best?.label ? `it is better to ${best.action}` : `"${best.label}" is the best strategy`;
  const text = `The advice allows for ${additions(base, row)}. Without that, ${better}, and this rule falls short by about ${percent(stake)}.`;
  return [{ topic: TOPIC, text, stake }];
}

/** What each other reading of the claims data does to the decision that is kept under it. */
export function readingDoubts(grounds: Grounds): Doubt[] {
  const rows = grounds.modelRisk?.rows ?? [];
  return rows.flatMap((row) => {
    const base = rows[row.keeps];
    if (row === base || !base.best) return [];
    return additions(row, base) ? [harsher(grounds, row, base, base.best.score)] : milder(row, base);
  });
}
