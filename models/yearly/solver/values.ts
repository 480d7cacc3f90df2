import type { Basis } from "../../../src/contracts/basis.js";
import { expectedVisits, pushed, totalOver } from "../../../src/numerics/absorbing-chain.js";
import type { Yearly } from "../model.js";
import { Motion } from "../motion.js";
import type { Chain } from "./chain.js";
import type { FarField } from "./far-field.js";
import { Survivors } from "./survivors.js";

/** Figures by name. Ruin within k years is under "ruinBy k". */
export type Figures = Record<string, number>;

export const ruinBy = (years: number): string => `ruinBy ${years}`;

/** The whole years within a horizon. Ruin comes only at a year's end. */
export function yearsIn(horizon: number): number {
  return Math.floor(horizon + 1e-9);
}

/** A smaller chance of growing rich for ever makes the mean lifetime infinite, and says nothing of the firm. It is left out. */
export const REMOTE_ESCAPE = 1e-4;

/** The expected visits to each state, with each year discounted by `factor`. With `escaping`, a firm that gets to the top stays safe. */
function visitsIn(
  { matrix, ruin, escape: escapes, top, start }: Chain,
  factor: number,
  escaping: boolean,
): Float64Array {
  const leak = new Float64Array(ruin.length);
  const staying = escaping ? matrix.slice() : matrix;
  for (let row = 0; row < leak.length; row++) {
    leak[row] = 1 - factor + factor * ruin[row] + (escaping ? escapes[row] : 0);
    if (escaping) staying[row * leak.length + top] -= escapes[row];
  }
  return expectedVisits(staying, leak, start, factor);
}

/** The figures of one chain. One solution serves all that are discounted, and another all that are not. */
class ChainFigures {
  /** The visits to each state, by the factor that discounts a year. */
  private readonly discounted = new Map<number, Float64Array>();
  /** That factor for money, which grows with the firm. */
  private readonly factor: number;
  private eventual: Float64Array | undefined = undefined;
  /** For each year from 1, the chance of ruin in it, and that of being alive at its start. */
  private readonly years: { ruined: number; alive: number }[] = [];
  /** The chance of each state at the start of the last of those years. */
  private masses: Float64Array | undefined = undefined;
  private survivors: Survivors | undefined = undefined;

  constructor(
    private readonly model: Yearly,
    private readonly chain: Chain,
    private readonly far: FarField,
    private readonly basis: Basis,
  ) {
    this.factor = Math.exp(-basis.discount) * (1 + (model.growth ?? 0));
  }

  /** Beyond the top, each further unit of capital earns `yearly` a year, for as long as the rule retains it. */
  private discountedTotal(reward: (state: number) => number, yearly = 0, factor = this.factor): number {
    const { chain, far } = this;
    const visits = this.discounted.get(factor) ?? visitsIn(chain, factor, false);
    this.discounted.set(factor, visits);
    const slope = yearly === 0 ? 0 : yearly / Math.max(0, 1 - factor * far.retention);
    if (slope === Infinity && totalOver(visits, (state) => chain.escape[state]) > 0) return Infinity;
    const beyond = far.top < Infinity || slope === Infinity ? 0 : factor * slope;
    return Math.max(
      0,
      totalOver(visits, (state) => reward(state) + beyond * chain.excess[state]),
    );
  }

  /** The same for an amount that falls due at each year's end. */
  private dueTotal(amounts: Float64Array, yearly = 0, factor = this.factor): number {
    return this.discountedTotal((state) => factor * amounts[state], factor * yearly, factor);
  }

  private eventualTotal(reward: (state: number) => number): number {
    this.eventual ??= visitsIn(this.chain, 1, this.far.transient);
    return totalOver(this.eventual, reward);
  }

  private isSafe(): boolean {
    return this.chain.ruin.every((chance) => chance === 0);
  }

  private lifetime(): number {
    const { chain, far } = this;
    // Without a drift the firm comes back surely, but after a time of infinite mean.
    const least = far.transient ? REMOTE_ESCAPE : far.retention === 1 && far.drift === 0 ? 0 : Infinity;
    if (this.isSafe() || (least < Infinity && this.eventualTotal((state) => chain.escape[state]) > least))
      return Infinity;
    const perUnit = far.retention === 1 && far.drift < 0 ? -1 / far.drift : 0;
    return this.eventualTotal((state) => 1 + perUnit * chain.excess[state]);
  }

  private firstYears(count: number): { ruined: number; alive: number }[] {
    const { matrix, ruin, start } = this.chain;
    const size = ruin.length;
    while (this.years.length < count) {
      const masses = this.masses ? pushed(this.masses, matrix) : new Float64Array(size);
      if (!this.masses) masses[start] = 1;
      let ruined = 0;
      let alive = 0;
      for (let row = 0; row < masses.length; row++) {
        alive += masses[row];
        ruined += masses[row] * ruin[row];
      }
      this.masses = masses;
      this.years.push({ ruined: Math.max(0, ruined), alive });
    }
    return this.years.slice(0, count);
  }

  figure(name: string): number {
    const { model, chain, far, basis } = this;
    const opening = model.surplus - chain.states[chain.start];
    switch (name) {
      case "ownersValue": {
        if (!model.recapitalization) return this.figure("dividends");
        const { cost, fixedCost } = model.recapitalization;
        const calls = Number(opening < 0) + this.dueTotal(chain.injecting);
        return this.figure("dividends") - ((1 + cost) * this.figure("injections") + fixedCost * calls);
      }
      case "dividends":
        return Math.max(0, opening) + this.dueTotal(chain.dividend, new Motion(model).retention - far.retention);
      case "injections":
        return Math.max(0, -opening) + this.dueTotal(chain.injection);
      case "discountedSurplus":
        return this.discountedTotal((state) => chain.states[state], 1);
      case "capitalCost":
        return basis.costOfCapital && basis.costOfCapital * this.figure("discountedSurplus");
      case "discountedLifetime":
        return this.discountedTotal(() => 1, 0, Math.exp(-basis.discount));
      case "ruinTransform":
        return this.dueTotal(chain.ruin, 0, Math.exp(-basis.discount));
      case "lifetime":
        return this.lifetime();
      case "ruinProbability": {
        const chance = this.isSafe() ? 0 : this.eventualTotal((state) => chain.ruin[state]);
        return chance > 1 - 1e-11 ? 1 : Math.max(0, chance);
      }
      case "worstYearRuinProbability":
        return this.firstYears(yearsIn(basis.horizon)).reduce(
          (worst, { ruined, alive }) => (alive > 1e-12 ? Math.max(worst, ruined / alive) : worst),
          0,
        );
      case "yearlyRuinProbability":
      case "yearlyBreachProbability":
        this.survivors ??= new Survivors(chain, far.top === Infinity);
        return far.doomed ? 1 : this.survivors.worst(name === "yearlyRuinProbability" ? chain.ruin : chain.breach);
      default: {
        const count = name === "ruinProbabilityByHorizon" ? yearsIn(basis.horizon) : Number(name.split(" ")[1] ?? 0);
        return Math.min(
          1,
          this.firstYears(count).reduce((sum, { ruined }) => sum + ruined, 0),
        );
      }
    }
  }
}

/** The named figures of a chain. */
export function figuresOf(model: Yearly, chain: Chain, far: FarField, basis: Basis, names: string[]): Figures {
  const source = new ChainFigures(model, chain, far, basis);
  const figures: Figures = {};
  for (const name of names) figures[name] = source.figure(name);
  return figures;
}
