import fc from "fast-check";
import type { Zone } from "../../../../models/one-firm/dividend-policy.js";
import { income, type OneFirm } from "../../../../models/one-firm/model.js";
import type { Basis } from "../../../../src/contracts/basis.js";
import type { DistributionSpec } from "../../../../src/distributions/distribution.js";
import { distribution } from "../../../../src/distributions/index.js";
import { barrier } from "./setup.js";

export interface Case {
  model: OneFirm;
  zones: Zone[];
  basis: Basis;
}

/** Draws from a range, evenly or on a log scale. */
interface Dice {
  between(low: number, high: number): number;
  around(low: number, high: number): number;
  pick<Item>(items: Item[]): Item;
}

/** fast-check's doubles crowd around 0, so the shares come from its integers. */
function diceOf(shares: number[]): Dice {
  const left = [...shares];
  const between = (low: number, high: number): number => low + ((high - low) * (left.pop() as number)) / 1000;
  return {
    between,
    around: (low, high) => low * (high / low) ** between(0, 1),
    pick: (items) => items[Math.floor(between(0, items.length))],
  };
}

function lawOf({ between, around, pick }: Dice, scale: number): DistributionSpec {
  const exponential: DistributionSpec = { kind: "exponential", mean: scale };
  const lognormal: DistributionSpec = { kind: "lognormal", meanlog: Math.log(scale), sdlog: between(0.2, 1.5) };
  const pareto: DistributionSpec = { kind: "pareto", shape: between(1.5, 5), scale };
  const empirical: DistributionSpec = { kind: "empirical", values: [0, 1, 1, between(1, 9)].map((x) => x * scale) };
  return pick<DistributionSpec>([
    ...Array(5).fill(exponential),
    lognormal,
    pareto,
    empirical,
    { kind: "gamma", shape: around(0.2, 20), scale },
    { kind: "weibull", shape: around(0.5, 4), scale },
    { kind: "uniform", min: between(0, 1) * scale, max: 1.1 * scale },
    { kind: "mixture", components: [empirical, pareto].map((of) => ({ weight: 0.5, of })) },
    { kind: "truncated", of: lognormal, min: between(0, 2) * scale, max: 5 * scale },
    { kind: "capped", of: pareto, limit: around(0.3, 5) * scale },
    { kind: "scaled", of: lognormal, factor: 0.4 },
  ]);
}

/** The policies are scaled by `level`, a surplus that matters, and `profit`, a yearly sum that does. */
function zonesOf({ between, around, pick }: Dice, model: OneFirm, level: number, profit: number): Zone[] {
  const [low, middle, high] = [0, 1, 2].map((step) => (step + between(0.05, 0.95)) * level);
  const share = (around(0.1, 5) * profit) / level;
  return pick<Zone[]>([
    [],
    barrier(middle),
    barrier(pick([0, low, high])),
    [{ from: 0, rate: 0, share }],
    [{ from: 0, rate: Math.min(between(0, 1.2) * profit, Math.max(0, income(model))), share }],
    [{ from: middle, rate: between(0.1, 0.9) * profit }],
    [{ from: low, rate: around(1.2, 20) * profit }],
    [...barrier(low), { from: middle, rate: 0 }, ...barrier(high)],
    [{ from: low, rate: 0.3 * profit }, { from: middle, rate: 0, share }, ...barrier(high)],
    [{ from: high, payDownTo: low }],
  ]);
}

function caseOf(dice: Dice): Case {
  const { between, around, pick } = dice;
  const money = around(1e-3, 1e9);
  const discount = around(0.03, 0.3);
  const basis = { discount, costOfCapital: 0.06, horizon: around(0.5, 20) };
  const interest = discount * pick([0, 0, between(0.05, 0.8), -between(0.05, 2)]);
  const start = pick([0, 1, 1, 1, 1, 1]) * between(0.05, 3);
  if (between(0, 1) < 0.3) {
    const drift = money * between(-0.3, 1);
    const profit = Math.max(drift, 0.2 * money);
    const volatility = money * around(0.5, 3);
    const level = volatility ** 2 / (2 * profit);
    const model: OneFirm = { type: "brownian", surplus: start * level, drift, volatility, interest };
    return { model, basis, zones: zonesOf(dice, model, level, profit) };
  }
  const claims = distribution(lawOf(dice, money));
  const [claimRate, loading] = [around(0.3, 10), between(-0.1, 0.8)];
  const premium = (1 + loading) * claimRate * claims.mean;
  const margin = Math.max(loading, 0.15);
  const level = claims.mean / margin;
  const model: OneFirm = { type: "compound-poisson", surplus: start * level, premium, claimRate, claims, interest };
  return { model, basis, zones: zonesOf(dice, model, level, margin * claimRate * claims.mean) };
}

/** Both one-firm models, with every kind of claim law, policy and interest, in money units from 1e-3 to 1e9. */
export const cases: fc.Arbitrary<Case> = fc
  .noBias(fc.array(fc.integer({ min: 0, max: 999 }), { minLength: 40, maxLength: 40 }))
  .map((shares) => caseOf(diceOf(shares)));

export function describeCase({ model, ...rest }: Case): string {
  return JSON.stringify({ model: "claims" in model ? { ...model, claims: model.claims.spec } : model, ...rest });
}
