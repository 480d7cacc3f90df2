import { placeholderWarning } from "../../../scenario/placeholders.js";
import { percent } from "../../format.js";
import type { Finding } from "../../results.js";
import { feasibilityInWords } from "../../sensitivity/words.js";
import { type Doubt, type Grounds, LEAST_STAKE, UNMEASURED } from "./doubt.js";
import { inputDoubts } from "./inputs.js";
import { readingDoubts } from "./readings.js";

const MOST_DOUBTS = 2;
/** Of the resamples, a firm recommendation wins at least this share. */
const FIRM_SHARE = 2 / 3;
/** From this share of the resamples on, that no strategy is feasible lies within their 90% interval. */
const OFTEN_INFEASIBLE = 0.05;

/** The faults that the data show, and that no other doubt has put a figure on. */
function dataDoubts({ assumptions, modelRisk }: Grounds, others: Doubt[]): Doubt[] {
  const own = modelRisk?.rows[modelRisk.own];
  const measured: Record<string, boolean | undefined> = {
    "claim rate": others.some(({ topic }) => topic === "trend"),
    "claim counts": !own?.dispersed && modelRisk?.rows.some(({ dispersed }) => dispersed),
    "claim sizes": !own?.tailed && modelRisk?.rows.some(({ tailed }) => tailed),
  };
  return assumptions.flatMap(({ topic, place = "", verdict }) =>
    verdict && !verdict.holds && !measured[topic]
      ? [
          {
            topic: "data",
            text: `The data put the ${topic}${place.replaceAll(", ", " of ")} in doubt. ${verdict.text}`,
            stake: UNMEASURED,
          },
        ]
      : [],
  );
}

/** A winner that the luck of the sample could well have chosen, or a limit that it could well have met. */
function samplingDoubts({ sensitivity, chosen }: Grounds): Doubt[] {
  if (!sensitivity?.bootstrap) return [];
  const { wins, samples, infeasible = 0, keptFeasible = 1 } = sensitivity.bootstrap;
  // A rule that sits on its limit breaks it in half of any resamples, however narrow they are.
  if (infeasible >= OFTEN_INFEASIBLE) {
    const text = `The data do not settle whether the limits can be met. ${feasibilityInWords(sensitivity.bootstrap)}`;
    return [{ topic: "sampling", text, stake: Math.max(infeasible, 1 - keptFeasible) }];
  }
  const { share = 1 } = wins.find(({ label }) => label === chosen.label) ?? {};
  const text = `The data do not settle the choice: ${chosen.label} is best in only ${percent(share)} of ${samples} other samples like them.`;
  return share < FIRM_SHARE ? [{ topic: "sampling", text, stake: UNMEASURED }] : [];
}

/** The one or two things most likely to make the advice wrong, no two of a kind. Placeholders and risks that are left out come first. */
export function doubtsOf(grounds: Grounds): Finding[] {
  const { placeholders = [] } = grounds.scenario;
  const measured = [...inputDoubts(grounds), ...readingDoubts(grounds)];
  const ranked = [...measured, ...samplingDoubts(grounds), ...dataDoubts(grounds, measured)]
    .filter(({ stake }) => stake >= LEAST_STAKE)
    .sort((a, b) => b.stake - a.stake)
    .filter(({ topic }, at, all) => all.findIndex((other) => other.topic === topic) === at)
    .map(({ topic, text }) => ({ topic, text }));
  const marked = placeholders.length > 0 ? [{ topic: "placeholders", text: placeholderWarning(placeholders) }] : [];
  const omitted = grounds.assumptions.flatMap(({ topic, text }) =>
    topic === "left out" ? { topic: "left-out", text } : [],
  );
  return [...marked, ...omitted, ...ranked].slice(0, MOST_DOUBTS);
}
