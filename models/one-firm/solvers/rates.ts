/** Rates of the two exponential solutions of a problem with constant drift: e^(−decay x) and e^(growth x). */
export interface Rates {
  decay: number;
  growth: number;
}

/** From the roots of a ξ² + b ξ − c = 0 with a, c ≥ 0, each by the formula that does not cancel. */
function ratesOf(a: number, b: number, c: number): Rates {
  const spread = Math.abs(b) + Math.sqrt(b * b + 4 * a * c);
  const [fast, slow] = [spread / (2 * a), c && (2 * c) / spread];
  return b > 0 ? { decay: fast, growth: slow } : { decay: slow, growth: fast };
}

export function brownianRates(drift: number, volatility: number, discount: number): Rates {
  return ratesOf(volatility ** 2 / 2, drift, discount);
}

/** For exponential claims and a drift between claims of 0 or more (Cani 2018, section 4.7.3). */
export function exponentialRates(drift: number, claimRate: number, mean: number, discount: number): Rates {
  return ratesOf(drift, drift / mean - claimRate - discount, discount / mean);
}
