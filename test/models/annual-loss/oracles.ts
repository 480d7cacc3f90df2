import { gammaAbove, logGamma } from "../../../src/numerics/special.js";

export interface Oracle {
  survival(x: number): number;
  stopLoss(x: number): number;
}

/** A compound Poisson sum of gamma claims, as a Poisson mixture of gamma laws. */
export function poissonGamma(claimRate: number, shape: number, scale: number): Oracle {
  const reach = 10 * Math.sqrt(claimRate) + 30;
  const first = Math.max(1, Math.floor(claimRate - reach));
  const counts = Array.from({ length: Math.ceil(claimRate + reach) - first }, (_, index) => first + index);
  const raw = counts.map((count) => Math.exp(count * Math.log(claimRate) - claimRate - logGamma(count + 1)));
  const norm = -Math.expm1(-claimRate) / raw.reduce((sum, weight) => sum + weight);
  const mix = (term: (total: number) => number): number =>
    counts.reduce((sum, count, index) => sum + norm * raw[index] * term(count * shape), 0);
  return {
    survival: (x) => mix((total) => gammaAbove(total, x / scale)),
    stopLoss: (x) =>
      mix((total) => total * scale * gammaAbove(total + 1, x / scale) - x * gammaAbove(total, x / scale)),
  };
}

export type Outcomes = [amount: number, probability: number][];

/** Every value of a compound Poisson sum of a few equally likely claims: each has its own Poisson count. */
export function enumerated(claimRate: number, claims: number[]): Outcomes {
  const rate = claimRate / claims.length;
  let outcomes: Outcomes = [[0, 1]];
  for (const claim of claims) {
    outcomes = outcomes.flatMap(([amount, probability]) =>
      Array.from({ length: Math.ceil(rate + 9 * Math.sqrt(rate) + 15) }, (_, count): Outcomes[number] => [
        amount + count * claim,
        probability * Math.exp(count * Math.log(rate) - rate - logGamma(count + 1)),
      ]).filter(([, chance]) => chance > 1e-18),
    );
  }
  return outcomes;
}

/** VaR and TVaR from their definitions: the quantile, and the mean of the worst 1 − confidence of outcomes. */
export function tailMeasures(outcomes: Outcomes, confidence: number): { var: number; tvar: number } {
  let [left, sum, atRisk] = [1 - confidence, 0, 0];
  for (const [amount, probability] of outcomes.filter(([, chance]) => chance > 0).sort((a, b) => b[0] - a[0])) {
    sum += amount * Math.max(0, Math.min(left, probability));
    [left, atRisk] = [left - probability, amount];
    if (left < -1e-13) break;
  }
  return { var: atRisk, tvar: sum / (1 - confidence) };
}

/** Panjer's (1981) recursion, on claims rounded to the nearest multiple of `step`. */
export function panjer(claimRate: number, cdf: (x: number) => number, step: number, nodes: number): Oracle["survival"] {
  const claims = Float64Array.from({ length: nodes }, (_, j) => cdf((j + 0.5) * step) - cdf((j - 0.5) * step));
  const masses = new Float64Array(nodes);
  masses[0] = Math.exp(claimRate * (claims[0] - 1));
  for (let k = 1; k < nodes; k++) {
    for (let j = 1; j <= k; j++) masses[k] += ((claimRate * j) / k) * claims[j] * masses[k - j];
  }
  return (x) => 1 - masses.reduce((sum, mass, k) => sum + mass * Math.min(1, Math.max(0, x / step - k + 0.5)), 0);
}
