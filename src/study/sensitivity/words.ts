import { showNumber } from "../format.js";
import { parameterAt } from "../optimize/space.js";
import type { Bootstrap, InputSensitivity, Sensitivity, Shift } from "./robustness.js";

export function percent(share: number, digits = 2): string {
  return `${showNumber(100 * share, digits)}%`;
}

/** What comes of keeping the recommendation, such as "loses 0.12%". */
export function keptInWords({ kept, score }: Shift): string {
  if (!kept) return "–";
  if (!kept.feasible) return "breaks a constraint";
  if (kept.loss === 0) return "loses nothing";
  const share = kept.loss / Math.abs(score);
  return `loses ${share < 1e-5 ? "under 0.001%" : share < 10 ? percent(share) : "over 1,000%"}`;
}

/** What a resample draws again, in whole sentences. */
export function resamplingInWords({ samples, drawsRate, refitsTail }: Bootstrap): string {
  return [
    `The amounts were drawn again from the list ${samples} times, with replacement.`,
    drawsRate && "Their number was drawn too, and with it the claim rate.",
    refitsTail ? "The tail was fitted again to each resample." : "No resample holds an amount larger than any seen.",
  ]
    .filter(Boolean)
    .join(" ");
}

export interface Move {
  input: InputSensitivity;
  side: "down" | "up";
  shift: Shift;
}

export function shiftsOf({ inputs }: Pick<Sensitivity, "inputs">): Move[] {
  return inputs.flatMap((input): Move[] => [
    ...(input.low ? [{ input, side: "down" as const, shift: input.low }] : []),
    ...(input.high ? [{ input, side: "up" as const, shift: input.high }] : []),
  ]);
}

/** A parameter's new optimum. There is none when nothing is feasible, or when a list of levels has grown shorter. */
export function optimumIn({ best, parameters }: Shift, name: string): number | undefined {
  return best === null ? undefined : parameterAt(parameters, name);
}
