import { rounded } from "../../wording.js";
import { type ReadOptions, spellOption } from "../table/options.js";
import type { Sample } from "./family.js";
import type { FittedLaw } from "./sizes.js";

const FEW = 30;

/** Amounts that are densest at their least, far from zero, are the mark of a reporting threshold. */
function looksTruncated({ amounts, threshold }: Sample): boolean {
  const at = (share: number): number => amounts[Math.floor(share * amounts.length)];
  const lowest = at(0.1) - at(0);
  return threshold === 0 && amounts.length >= 100 && at(0) > 5 * lowest && lowest < at(0.5) - at(0.4);
}

/** What a user should know before relying on the best law. */
export function sizeWarnings(sample: Sample, best: FittedLaw, rejected: boolean, options: ReadOptions): string[] {
  const { amounts } = sample;
  const [count, least, largest] = [amounts.length, amounts[0], amounts[amounts.length - 1]];
  const warnings: string[] = [];
  if (count < FEW) warnings.push(`With only ${count} claims, the ranking and the standard errors are rough.`);
  if (looksTruncated(sample)) {
    const round = [2, 3, 15].map((digits) => Number(least.toPrecision(digits))).find((amount) => amount <= least);
    warnings.push(
      `The amounts crowd just above ${rounded(least, 12)}, as if smaller claims were not recorded. If so, give ${spellOption(options, "threshold", String(round ?? least))}.`,
    );
  }
  if (rejected) {
    warnings.push(
      `Even the best law, ${best.distribution}, is further from the claims than chance explains (Kolmogorov–Smirnov, 5% level). Prefer the claims themselves, as an empirical distribution.`,
    );
  }
  if (best.mean === Infinity) {
    warnings.push(
      `The best law, ${best.distribution}, has an infinite mean. To use it, cap the claims with truncateAt.`,
    );
  } else if (count * best.survival(largest) < 0.01) {
    warnings.push(
      `The best law, ${best.distribution}, understates the tail: it gives a claim as large as the largest, ${rounded(largest)}, less than a 1% chance in a list of this size.`,
    );
  }
  return warnings;
}
