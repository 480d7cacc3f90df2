import { counted } from "../../wording.js";
import { createShow, type Labels, percent, showNumber } from "../format.js";
import { parameterAt } from "../optimize/space.js";
import { inSentence } from "./places.js";
import type { Bootstrap, InputSensitivity, Sensitivity, Shift } from "./robustness.js";

/** What comes of keeping the recommendation, such as "loses 0.12%". */
export function keptInWords({ kept, score }: Shift): string {
  if (!kept) return "–";
  if (!kept.feasible) return "breaks a constraint";
  if (kept.loss === 0) return "loses nothing";
  const share = kept.loss / Math.abs(score);
  return `loses ${share < 1e-5 ? "under 0.001%" : share < 10 ? percent(share) : "over 1,000%"}`;
}

/** What a resample draws again, in whole sentences. */
export function resamplingInWords({ samples, drawsRate, drawsYears, refitsTail }: Bootstrap): string {
  return [
    `The data were drawn again ${samples} times, with replacement.`,
    drawsYears && "Each year of a table was drawn whole, with all its lines and claims.",
    drawsRate && "The number of claims was drawn too, and with it the claim rate.",
    refitsTail ? "The tail was fitted again to each resample." : "No resample holds an amount larger than any seen.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Which resamples the intervals rest on, as in "the 166 resamples in which the recommended strategy can meet the constraints". */
export function optimaInWords({ samples, optima = samples }: Bootstrap): string {
  return optima === samples
    ? "all resamples"
    : `the ${counted(optima, "resample")} in which the recommended strategy can meet the constraints`;
}

/** The shares of the resamples that each strategy wins, and that none does. */
export function outcomesOf({ wins, infeasible }: Bootstrap): Bootstrap["wins"] {
  return infeasible ? [...wins, { label: "none is feasible", share: infeasible }] : wins;
}

/** How often the constraints fail, in whole sentences. Empty if they never do. */
export function feasibilityInWords({ samples, infeasible = 0, keptFeasible = 1 }: Bootstrap): string {
  const share = (part: number) => percent(part, part > 0.99 ? 4 : 2);
  const kept =
    keptFeasible < 1 &&
    `the recommended rule, unchanged, keeps the limits in ${keptFeasible > 0 ? share(keptFeasible) : "none"}`;
  const none = infeasible > 0 && `no strategy keeps ${kept ? "them" : "the limits"} in ${share(infeasible)}`;
  return kept || none
    ? `Of ${samples} other samples like the data, ${[kept, none].filter(Boolean).join(", and ")}.`
    : "";
}

export interface Move {
  input: InputSensitivity;
  side: "down" | "up";
  shift: Shift;
}

const pointsOf = (ratio: number): string => showNumber(100 * Math.abs(ratio), 2);

/** An input's new value, such as "184.8 million a year (+4.3 points)". */
export function movedTo({ unit }: InputSensitivity, { value, combinedRatio }: Shift, labels: Labels): string {
  const points = combinedRatio ? ` (${combinedRatio > 0 ? "+" : "−"}${pointsOf(combinedRatio)} points)` : "";
  return createShow(labels)(value, unit) + points;
}

/** The best strategy after a move, with any change in the quotes that the recommended one takes. */
export function bestInWords({ best, programme }: Shift, recommended: string): string {
  return best === recommended && programme ? programme : (best ?? "none is feasible");
}

/** What the points of `movedTo` are, as a sentence, if a tornado has any. */
export function pointsInWords(sensitivity: Pick<Sensitivity, "inputs">): string[] {
  const hasPoints = shiftsOf(sensitivity).some(({ shift }) => shift.combinedRatio);
  return hasPoints ? ["Points are those of the whole firm's combined ratio, before reinsurance."] : [];
}

/** Such as "a 10% rise in the losses of motor (4.3 points of combined ratio)". */
export function moveInWords({ input, side, shift }: Move, change: number, labels: Labels): string {
  const way = side === "down" ? "fall" : "rise";
  const size = input.scale
    ? `${way} of ${createShow(labels)(Number((change * input.scale).toPrecision(2)), input.unit)}`
    : `${percent(change, 3)} ${way}`;
  const { combinedRatio, meanChange } = shift;
  const effect = combinedRatio
    ? `${pointsOf(combinedRatio)} points of the firm's combined ratio`
    : meanChange && `losses ${percent(Math.abs(meanChange))} ${meanChange > 0 ? "larger" : "smaller"} on average`;
  return `a ${size} in ${inSentence(input.label)}${effect ? ` (${effect})` : ""}`;
}

/** Each bar of the tornado once. */
export function distinctInputs({ inputs }: Pick<Sensitivity, "inputs">): InputSensitivity[] {
  return inputs.filter(({ sameAs }) => !sameAs);
}

export function shiftsOf(sensitivity: Pick<Sensitivity, "inputs">): Move[] {
  return distinctInputs(sensitivity).flatMap((input): Move[] => [
    ...(input.low ? [{ input, side: "down" as const, shift: input.low }] : []),
    ...(input.high ? [{ input, side: "up" as const, shift: input.high }] : []),
  ]);
}

/** A parameter's new optimum. There is none when its strategy is infeasible, or when a list of levels has grown shorter. */
export function optimumIn({ best, feasible, parameters }: Shift, name: string): number | undefined {
  return best === null || feasible === false ? undefined : parameterAt(parameters, name);
}
