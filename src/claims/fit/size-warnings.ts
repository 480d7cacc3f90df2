import type { Sample } from "../../distributions/likelihood.js";
import { rounded } from "../../wording.js";
import { type ReadOptions, spellOption } from "../table/options.js";
import type { FittedLaw } from "./sizes.js";

const FEW = 30;

/** Amounts that are densest at their least, far from zero, are the mark of a reporting threshold. */
export function likelyThreshold({ amounts, threshold }: Sample): number | undefined {
  const at = (share: number): number => amounts[Math.floor(share * amounts.length)];
  const [least, lowest] = [at(0), at(0.1) - at(0)];
  if (threshold > 0 || amounts.length < 100 || least <= 5 * lowest || lowest >= at(0.5) - at(0.4)) return undefined;
  const round = [2, 3, 4].map((digits) => Number(least.toPrecision(digits)));
  return round.find((amount) => amount <= least && least - amount <= lowest / 5) ?? least;
}

/** The reasons not to base a decision on the best law. */
export function doubtsAbout({ amounts }: Sample, best: FittedLaw, rejected: boolean): string[] {
  const [law, largest] = [`best law, ${best.distribution},`, amounts[amounts.length - 1]];
  const doubts = [
    rejected &&
      `Even the ${law} is further from the claims than chance explains (Kolmogorov–Smirnov, 5% level). Prefer the claims themselves, as an empirical distribution.`,
    best.mean === Infinity && `The ${law} has an infinite mean. To use it, bound the claims with truncateAt.`,
    amounts.length * best.survival(largest) < 0.01 &&
      `The ${law} understates the tail: it gives a claim as large as the largest, ${rounded(largest)}, less than a 1% chance in a list of this size.`,
  ];
  return doubts.filter((doubt) => doubt !== false);
}

/** What limits any fit to these amounts. */
export function sampleWarnings(sample: Sample, options: ReadOptions): string[] {
  const { amounts } = sample;
  const threshold = likelyThreshold(sample);
  const warnings = [
    amounts.length < FEW && `With only ${amounts.length} claims, the ranking and the standard errors are rough.`,
    threshold !== undefined &&
      `The amounts crowd just above ${rounded(amounts[0], 12)}, as if smaller claims were not recorded. If so, give ${spellOption(options, "threshold", String(threshold))}.`,
  ];
  return warnings.filter((warning) => warning !== false);
}
