import type { Sample } from "../../distributions/likelihood.js";
import { spellOption } from "../table/options.js";
import { amountText, type Check, type FitOptions } from "./check.js";

/** With fewer claims, the width of their lowest tenth is mostly chance. */
const LEAST_CLAIMS = 100;
/** The least amount must be this many times the width of the lowest tenth away from zero. */
const FAR_FROM_ZERO = 5;
/**
 * Where claims thin out toward their least, as under a lognormal or a gamma law, their lowest tenth is over twice as
 * wide as each of the next four. Cut off at a threshold, it is about as wide, or narrower.
 */
const ABRUPT = 1.3;

function roundedTo(digits: number, amount: number, round: (x: number) => number): number {
  const unit = 10 ** (Math.floor(Math.log10(amount)) + 1 - digits);
  return Number((round(Number((amount / unit).toPrecision(12))) * unit).toPrecision(12));
}

/** A round amount at which sorted claims begin abruptly, far from zero: the mark of a reporting threshold. */
export function likelyThreshold(sorted: Float64Array): number | undefined {
  const at = (share: number): number => sorted[Math.floor(share * sorted.length)];
  const [least, lowest, next] = [at(0), at(0.1) - at(0), (at(0.5) - at(0.1)) / 4];
  if (sorted.length < LEAST_CLAIMS || least <= FAR_FROM_ZERO * lowest || lowest >= ABRUPT * next) return undefined;
  const round = [1, 2, 3, 4].map((digits) => roundedTo(digits, least, Math.floor));
  return round.find((amount) => amount <= least && least - amount <= lowest / 5) ?? least;
}

/** Amounts before indexing, and the factor that indexes those of the first year. */
export interface Indexing {
  nominal: Float64Array;
  factor: number;
}

/** A threshold that stayed the same in each year's own money is higher, once indexed, in the early years. */
function liftedThreshold({ nominal, factor }: Indexing, options: FitOptions): Check | undefined {
  const { threshold = 0 } = options;
  const reported = likelyThreshold(nominal) ?? (nominal[0] >= threshold ? threshold : 0);
  if (!(factor > 1 && reported * factor > threshold * (1 + 1e-9))) return undefined;
  const lifted = roundedTo(3, reported * factor, Math.ceil);
  return {
    topic: "threshold",
    holds: false,
    text: `Claims seem to be recorded from ${amountText(reported)} up in each year's own money, which indexing lifts to ${lifted} in the first year. The early years then lack their smaller claims, which bends the fit and feigns a trend in the counts. Give ${spellOption(options, "threshold", String(lifted))}.`,
  };
}

export function thresholdCheck(
  { amounts, threshold }: Sample,
  indexing: Indexing | undefined,
  options: FitOptions,
): Check {
  const lifted = indexing && liftedThreshold(indexing, options);
  if (lifted) return lifted;
  const likely = likelyThreshold(amounts);
  // A stated threshold far below the least claim misses the gap as much as none does.
  if (
    likely === undefined ||
    (threshold > 0 && likely - threshold <= amounts[Math.floor(amounts.length / 10)] - likely)
  ) {
    const text =
      threshold > 0
        ? `The claims are taken as recorded from ${amountText(threshold)} up.`
        : "The amounts show no reporting threshold.";
    return { topic: "threshold", holds: true, text };
  }
  return {
    topic: "threshold",
    holds: false,
    text: `The amounts crowd just above ${amountText(amounts[0])}, as if smaller claims were not recorded. If so, give ${spellOption(options, "threshold", String(likely))}.`,
  };
}
