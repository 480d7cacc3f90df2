// The law of the year's result after reinsurance, and what the treaties cost.

import { isDiscrete } from "../../src/distributions/atoms.js";
import { refined } from "../../src/distributions/compound-refine.js";
import type { Atoms, Distribution } from "../../src/distributions/distribution.js";
import { InputError } from "../../src/input-error.js";
import { memoized } from "../../src/numerics/memoize.js";
import { type Account, accountOf } from "../../src/reinsurance/price.js";
import { netLossOf } from "../../src/reinsurance/retained/net-loss.js";
import type { LossLaw } from "../../src/reinsurance/retained/of-year.js";
import { retainedLoss } from "../../src/reinsurance/retained/of-year.js";
import { cededOf, layersKey, type YearCover } from "../../src/reinsurance/treaty.js";

import type { Yearly } from "./model.js";
import { lawOfYear } from "./model.js";
import { listedShortfall } from "./solver/listed-shortfall.js";
import type { BareLaw, PreparedLaw, ResultLaw } from "./solver/result-law.js";
import { prepare } from "./solver/result-law.js";

/** At this level of the solver's mesh, a compound loss is computed on its usual grid. Each level doubles both. */
const USUAL_LEVEL = 5;
const FINEST = 8;
/** The cells of the law's table in one scale, at level 0. */
const TABLE_CELLS = 8;
const CACHED = 96;
/** For a normal law, this turns the mean absolute deviation into the standard deviation. */
const NORMAL_RATIO = Math.sqrt(Math.PI / 2);

/** Why the solver cannot have the law of the result, if that is so. */
export function whyNoLaw(model: Yearly): string | undefined {
  return "loss" in model ? netLossOf(model.loss, model.layers).obstacle : undefined;
}

function coverAccount({ price, covers }: YearCover, premium: number, mean: () => number): Account {
  return accountOf(price, { mean, premium: (covers[0].layers[0]?.share ?? 0) * premium });
}

/** The account of each layer and then of the treaty on the year's loss. */
export function accountsOf(model: Yearly): Account[] {
  const { layers, cover } = model;
  if (!("loss" in model)) return [];
  const net = netLossOf(model.loss, layers);
  if (!cover) return net.accounts;
  if (net.obstacle && "loading" in cover.price) {
    throw new InputError(
      `a treaty on the year's loss cannot be priced by a loading here, since ${net.obstacle}. Give it a quoted premium.`,
    );
  }
  const mean = (): number => (net.obstacle ? Number.NaN : retainedLoss(net.law(1), cover).ceded);
  return [...net.accounts, coverAccount(cover, model.premium, mean)];
}

/** Equal amounts become one atom. */
function merged(atoms: [value: number, weight: number][]): Atoms {
  const masses = new Map<number, number>();
  for (const [value, weight] of atoms.sort((a, b) => a[0] - b[0]))
    if (weight > 0) masses.set(value, (masses.get(value) ?? 0) + weight);
  return { values: Float64Array.from(masses.keys()), weights: Float64Array.from(masses.values()) };
}

/** The atoms of `income` less the retained loss: the loss's own, and the years in which a whole layer of it is ceded. */
function resultAtoms(loss: LossLaw, cover: YearCover | undefined, income: number): Atoms {
  const { values, weights } = loss.atoms;
  if (!cover) return { values: values.map((value) => income - value).reverse(), weights: weights.toReversed() };
  return merged(
    cover.covers.flatMap(({ probability, layers }) => {
      const whole = layers.filter(({ share }) => share === 1);
      const result = (amount: number): number => income - amount + cededOf(layers, amount);
      const outside = [...values.keys()].filter(
        (atom) => !whole.some(({ from, to }) => values[atom] > from && values[atom] <= to),
      );
      return [
        ...outside.map((atom): [number, number] => [result(values[atom]), probability * weights[atom]]),
        ...whole.map(({ from, to }): [number, number] => [
          result(from),
          probability * (loss.survival(from) - loss.survival(to)),
        ]),
      ];
    }),
  );
}

/** The law of the result, and that of the result before its fixed income, with the object that the latter rests on. */
function unscaledLaws(
  model: Yearly,
  fineness: number,
): { law: Omit<ResultLaw, "scale">; bare: BareLaw; source: object } {
  const { layers, cover } = model;
  if ("result" in model) {
    const source = refined(model.result, fineness);
    const { mean, atoms, cdf, below } = source;
    const shortfall = isDiscrete(atoms)
      ? listedShortfall(atoms)
      : (result: number): number => Math.max(0, result * cdf(result) - below(1, result));
    const law = { mean, atoms, below: cdf, shortfall };
    return { law, bare: law, source };
  }
  const net = netLossOf(model.loss, layers);
  const loss = net.law(fineness);
  const retained = cover && retainedLoss(loss, cover);
  const { survival, stopLoss } = retained ?? loss;
  const ceded = retained?.ceded ?? 0;
  const prices = net.accounts.reduce(
    (sum, { price }) => sum + price,
    cover ? coverAccount(cover, model.premium, () => ceded).price : 0,
  );
  const withIncome = (income: number): BareLaw => ({
    mean: income - loss.mean + ceded,
    below: (result) => survival(income - result),
    shortfall: (result) => stopLoss(income - result),
  });
  const income = model.premium - model.expenses - prices;
  return { law: { ...withIncome(income), atoms: resultAtoms(loss, cover, income) }, bare: withIncome(0), source: loss };
}

const known = new WeakMap<Distribution, Map<string, PreparedLaw>>();

function preparedLaw(model: Yearly, level: number): PreparedLaw {
  const net = "loss" in model ? netLossOf(model.loss, model.layers) : undefined;
  const fineness = Math.min(net?.finest ?? FINEST, 2 ** (level - USUAL_LEVEL));
  const { law, bare, source } = unscaledLaws(model, fineness);
  const swing = NORMAL_RATIO * 2 * bare.shortfall(bare.mean);
  // A swing that is tiny beside the mean would ask for cells finer than any use.
  const scale = Math.max(swing, Math.abs(law.mean) / 8) || model.surplus || 1;
  return prepare(
    { ...law, scale },
    { ...bare, scale: scale === swing ? scale : 2 ** Math.round(Math.log2(scale)) },
    TABLE_CELLS * 2 ** Math.min(level, 7),
    source,
    JSON.stringify(model.cover?.covers),
  );
}

/** The law of the result, as fine as the solver's mesh of a level needs it. */
export function resultLawOf(model: Yearly, level: number): PreparedLaw {
  const { layers, cover } = model;
  const income = "loss" in model ? `${model.premium} ${model.expenses}` : "";
  const key = `${level} ${income} ${layersKey(layers)} ${cover ? JSON.stringify(cover) : ""}`;
  return memoized(known, lawOfYear(model), key, CACHED, () => preparedLaw(model, level));
}
