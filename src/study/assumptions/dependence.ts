import type { Path } from "../../input-error.js";
import type { ScenarioDocument } from "../../scenario/scenario.js";
import { fold } from "../../wording.js";
import { listOf, showNumber } from "../format.js";
import { lineOf } from "../sensitivity/places.js";
import type { Assumption } from "./assumption.js";

/** More lines or pairs than this are counted. */
const MOST_NAMED = 8;

interface Stated {
  lines?: Record<string, unknown>;
  correlations?: { between: string[]; value: number }[];
}

/** Such as "motor and property", or "motor, fire and 12 other lines". */
export function linesInWords(names: string[]): string {
  return listOf(names.length > MOST_NAMED ? [...names.slice(0, 2), `${names.length - 2} other lines`] : names);
}

function correlationsInWords(pairs: NonNullable<Stated["correlations"]>): string {
  const values = pairs.map(({ value }) => value).sort((a, b) => a - b);
  const range = [...new Set([values[0], values[values.length - 1]].map((value) => showNumber(value)))].join(" to ");
  const stated =
    pairs.length > MOST_NAMED
      ? `${range} for ${pairs.length} pairs`
      : pairs.map(({ between, value }) => `${showNumber(value)} for ${listOf(between)}`).join("; ");
  return `The correlation is ${stated}. It is that of a Gaussian copula, under which the very worst years go together less than ordinary ones do.`;
}

/** How the lines of business depend on each other. `shared` are the paths of the laws that share their years, in groups. */
export function dependenceAssumptions(document: ScenarioDocument, shared: Path[][]): Assumption[] {
  const { lines = {}, correlations = [] } = document.model as Stated;
  const names = Object.keys(lines);
  if (names.length < 2) return [];
  const groups = shared.map((paths) => paths.flatMap((path) => lineOf(path) ?? []));
  const pairs = correlations.filter(({ value }) => value !== 0);
  const tied = [...groups.flat(), ...pairs.flatMap(({ between }) => between)].map(fold);
  const alone = names.filter((name) => !tied.includes(fold(name)));
  const isComplete = groups[0]?.length === names.length || pairs.length === (names.length * (names.length - 1)) / 2;
  const independence =
    tied.length === 0
      ? "The lines are independent: a bad year in one says nothing of the others."
      : `All other pairs of lines are independent${alone.length > 0 ? `, so no other line moves with ${linesInWords(alone)}` : ""}.`;
  const sentences = [
    ...groups.map((group) => `The lines ${linesInWords(group)} go together as they do in their listed years.`),
    pairs.length > 0 && correlationsInWords(pairs),
    !isComplete && `${independence} If their bad years do go together, the firm is less safe than shown.`,
  ];
  return [{ topic: "dependence", text: sentences.filter(Boolean).join(" ") }];
}
