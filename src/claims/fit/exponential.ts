import { average, type Maximum, type Sample } from "./family.js";

/** The mean excess over the threshold, since the exponential law has no memory. */
export function fitExponential({ amounts, threshold }: Sample): Maximum {
  const mean = average(amounts, (amount) => amount - threshold);
  return {
    parameters: { mean },
    standardErrors: { mean: mean / Math.sqrt(amounts.length) },
    logLikelihood: -amounts.length * (Math.log(mean) + 1),
    mean: threshold + mean,
    survival: (x) => Math.exp((threshold - x) / mean),
  };
}
