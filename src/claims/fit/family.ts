/** Claims above zero, by rising amount, of which none below `threshold` could have been observed. */
export interface Sample {
  amounts: Float64Array;
  threshold: number;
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

export function sampleOf(sorted: Float64Array, threshold: number): Sample {
  const mean = average(sorted, (amount) => amount);
  const logs = sorted.map((amount) =>
    amount > mean / 2 ? Math.log1p((amount - mean) / mean) : Math.log(amount / mean),
  );
  return { amounts: sorted, threshold, mean, logs, meanLog: average(logs, (log) => log) };
}

/** The limit of the lognormal, Weibull and Pareto laws above a threshold, when the tail is heavier than they reach. */
export function towardPowerLaw({ threshold, mean, meanLog }: Sample, how: string): NoMaximum {
  const index = 1 / (meanLog - Math.log(threshold / mean));
  return { risesAs: `${how}, toward the power law P(X > x) = (threshold / x)^${index.toPrecision(4)}` };
}
