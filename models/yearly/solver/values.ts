import type { Basis } from "../../../src/contracts/basis.js";
import { absorbingChain } from "../../../src/numerics/absorbing-chain.js";
import { addMultiple } from "../../../src/numerics/gmres.js";
import type { Yearly } from "../model.js";
import type { Chain } from "./chain.js";
import type { FarField } from "./far-field.js";

/** Figures by name. Ruin within k years is under "ruinBy k". */
export type Figures = Record<string, number>;

export const ruinBy = (years: number): string => `ruinBy ${years}`;

/** The whole years within a horizon. Ruin comes only at a year's end. */
export function yearsIn(horizon: number): number {
  return Math.floor(horizon + 1e-9);
}

/** A smaller chance of growing rich for ever makes the mean lifetime infinite, and says nothing of the firm. It is left out. */
export const REMOTE_ESCAPE = 1e-4;

/** The chain's solver with each year discounted by `factor`. With `escaping`, a firm that gets to the top stays safe. */
function solverOf(
  { matrix, ruin, escape: escapes, top }: Chain,
  factor: number,
  escaping: boolean,
): (right: Float64Array) => Float64Array {
  const scaled = new Float64Array(matrix.length);
  addMultiple(scaled, factor, matrix);
  const leak = ruin.map((chance, row) => 1 - factor + factor * chance + (escaping ? escapes[row] : 0));
  if (escaping) for (let row = 0; row < leak.length; row++) scaled[row * leak.length + top] -= escapes[row];
  return absorbingChain(scaled, leak);
}

function discountedFigures(
  model: Yearly,
  chain: Chain,
  far: FarField,
  { discount, costOfCapital }: Basis,
): Record<string, () => number> {
  const { cost = 0, fixedCost = 0 } = model.recapitalization ?? {};
  const [factor, growth] = [Math.exp(-discount), Math.exp(model.interest)];
  const opening = model.surplus - chain.states[chain.start];
  let solve: ReturnType<typeof solverOf> | undefined;
  /** Beyond the top, each further unit of capital earns `yearly` a year, for as long as the rule retains it. */
  function total(reward: (state: number) => number, yearly = 0): number {
    solve ??= solverOf(chain, factor, false);
    const slope = yearly === 0 ? 0 : yearly / Math.max(0, 1 - factor * far.retention);
    if (slope === Infinity && solve(chain.escape.slice())[chain.start] > 0) return Infinity;
    const beyond = far.top < Infinity || slope === Infinity ? 0 : factor * slope;
    return Math.max(0, solve(chain.excess.map((excess, state) => reward(state) + beyond * excess))[chain.start]);
  }
  const dividends = (): number =>
    Math.max(0, opening) + total((state) => factor * chain.dividend[state], factor * (growth - far.retention));
  const injections = (): number => Math.max(0, -opening) + total((state) => factor * chain.injection[state]);
  const calls = (): number => Number(opening < 0) + total((state) => factor * chain.injecting[state]);
  const discountedSurplus = (): number => total((state) => chain.states[state], 1);
  return {
    ownersValue: () => dividends() - (model.recapitalization ? (1 + cost) * injections() + fixedCost * calls() : 0),
    dividends,
    injections,
    discountedSurplus,
    capitalCost: () => costOfCapital && costOfCapital * discountedSurplus(),
    discountedLifetime: () => total(() => 1),
    ruinTransform: () => total((state) => factor * chain.ruin[state]),
  };
}

function eventualFigures(chain: Chain, far: FarField): Record<string, () => number> {
  let solve: ReturnType<typeof solverOf> | undefined;
  function total(right: Float64Array): number {
    solve ??= solverOf(chain, 1, far.transient);
    return solve(right)[chain.start];
  }
  const safe = chain.ruin.every((chance) => chance === 0);
  return {
    lifetime() {
      // Without a drift the firm comes back surely, but after a time of infinite mean.
      const least = far.transient ? REMOTE_ESCAPE : far.retention === 1 && far.drift === 0 ? 0 : Infinity;
      if (safe || (least < Infinity && total(chain.escape.slice()) > least)) return Infinity;
      const perUnit = far.retention === 1 && far.drift < 0 ? -1 / far.drift : 0;
      return total(chain.excess.map((excess) => 1 + perUnit * excess));
    },
    ruinProbability() {
      const chance = safe ? 0 : total(chain.ruin.slice());
      return chance > 1 - 1e-11 ? 1 : Math.max(0, chance);
    },
  };
}

/** For each year from 1, the chance of ruin in it, and that of being alive at its start. */
function yearByYear({ matrix, ruin, start }: Chain, years: number): { ruined: number; alive: number }[] {
  const size = ruin.length;
  let masses = new Float64Array(size);
  masses[start] = 1;
  return Array.from({ length: years }, () => {
    const next = new Float64Array(size);
    let [ruined, alive] = [0, 0];
    masses.forEach((mass, row) => {
      alive += mass;
      ruined += mass * ruin[row];
      for (let column = 0; column < size && mass !== 0; column++) next[column] += mass * matrix[row * size + column];
    });
    masses = next;
    return { ruined: Math.max(0, ruined), alive };
  });
}

/** The named figures of a chain. One factorization serves all that are discounted. */
export function figuresOf(model: Yearly, chain: Chain, far: FarField, basis: Basis, names: string[]): Figures {
  const dates = names.map((name) =>
    /^(ruinProbabilityBy|worstYear)/.test(name) ? yearsIn(basis.horizon) : Number(name.split(" ")[1] ?? 0),
  );
  const years = yearByYear(chain, Math.max(0, ...dates));
  const within = (count: number): number =>
    Math.min(
      1,
      years.slice(0, count).reduce((sum, { ruined }) => sum + ruined, 0),
    );
  const recipes: Record<string, () => number> = {
    ...discountedFigures(model, chain, far, basis),
    ...eventualFigures(chain, far),
    worstYearRuinProbability: () =>
      years
        .slice(0, yearsIn(basis.horizon))
        .reduce((worst, { ruined, alive }) => (alive > 1e-12 ? Math.max(worst, ruined / alive) : worst), 0),
  };
  return Object.fromEntries(names.map((name, index) => [name, recipes[name]?.() ?? within(dates[index])]));
}
