/** Claims above zero, by rising amount, of which none below `threshold` could have been observed. */
export interface Sample {
  amounts: Float64Array;
  threshold: number;
  /** So many of the last amounts are censored: they stand at a policy limit, and the true claims are at least as large. */
  censored: number;
  mean: number;
  /** log(amount / mean), which keeps every sum free of the money unit. */
  logs: Float64Array;
  meanLog: number;
}

/** The law of largest likelihood in a family. */
export interface Maximum {
  /** Under the names that a scenario uses. */
  parameters: Record<string, number>;
  /** From the observed information. */
  standardErrors: Record<string, number>;
  logLikelihood: number;
  /** Of a claim that reaches the threshold. */
  mean: number;
  /** P(X > x), given that X reaches the threshold. */
  survival(x: number): number;
}

/** Where the likelihood goes on rising, as in "the shape falls to 0". */
export interface NoMaximum {
  risesAs: string;
}

export type Family = (sample: Sample) => Maximum | NoMaximum;

export function average(values: Float64Array, of: (value: number) => number): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += of(values[index]);
  return sum / values.length;
}

/** The values, one for each amount of a sample, of the claims that are not censored. */
export function uncensored(values: Float64Array, { censored }: Sample): Float64Array {
  return values.subarray(0, values.length - censored);
}

export function sampleOf(sorted: Float64Array, threshold: number, censored = 0): Sample {
  const mean = average(sorted, (amount) => amount);
  const logs = sorted.map((amount) =>
    amount > mean / 2 ? Math.log1p((amount - mean) / mean) : Math.log(amount / mean),
  );
  return { amounts: sorted, threshold, censored, mean, logs, meanLog: average(logs, (log) => log) };
}

/** The limit of the lognormal, Weibull and Pareto laws above a threshold, when the tail is heavier than they reach. */
export function towardPowerLaw(sample: Sample, how: string): NoMaximum {
  const { amounts, threshold, censored, mean, meanLog } = sample;
  const index = (1 - censored / amounts.length) / (meanLog - Math.log(threshold / mean));
  return { risesAs: `${how}, toward the power law P(X > x) = (threshold / x)^${index.toPrecision(4)}` };
}
