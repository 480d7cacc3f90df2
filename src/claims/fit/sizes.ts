import { LAWS } from "../../distributions/definitions.js";
import type { Maximum, Sample } from "../../distributions/likelihood.js";

export interface FittedLaw extends Maximum {
  distribution: string;
  aic: number;
}

export interface Unfitted {
  distribution: string;
  reason: string;
}

/** Amounts that agree to this many digits have no spread that a law could describe. */
const SAME = 1e-5;

/** Whether a sample leaves anything to fit: two uncensored claims or more, not all on the threshold. */
export function canFit({ amounts, threshold, censored, mean }: Sample): boolean {
  return amounts.length - censored >= 2 && mean > threshold * (1 + SAME);
}

/** The maximum-likelihood law of each family, by rising AIC, and the families that have none. */
export function fitSizes(sample: Sample): { laws: FittedLaw[]; unfitted: Unfitted[] } {
  const { logs } = sample;
  const flat = logs[logs.length - 1] - logs[0] < SAME;
  const laws: FittedLaw[] = [];
  const unfitted: Unfitted[] = [];
  for (const { kind: distribution, fit: family } of LAWS) {
    if (!family) continue;
    const fit =
      flat && distribution !== "exponential"
        ? { risesAs: "the law narrows, since all the amounts are the same" }
        : family(sample);
    if ("risesAs" in fit) {
      unfitted.push({ distribution, reason: `The likelihood has no finite maximum: it rises as ${fit.risesAs}.` });
      continue;
    }
    // Where rounding hides the curvature, the data do not pin the parameter down.
    for (const [name, error] of Object.entries(fit.standardErrors)) fit.standardErrors[name] = error || Infinity;
    laws.push({ distribution, ...fit, aic: 2 * Object.keys(fit.parameters).length - 2 * fit.logLikelihood });
  }
  return { laws: laws.sort((a, b) => a.aic - b.aic), unfitted };
}
