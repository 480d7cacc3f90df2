// The law of the year's result after reinsurance, as the solver asks for it.

import { isDiscrete } from "../../src/distributions/atoms.js";
import { refined } from "../../src/distributions/compound-refine.js";
import type { Atoms } from "../../src/distributions/distribution.js";
import { memoized } from "../../src/numerics/memoize.js";
import type { Precision } from "../../src/reinsurance/net.js";
import type { LossLaw } from "../../src/reinsurance/retained/of-year.js";
import { netOfModel } from "./book.js";
import type { Underwriter, Yearly } from "./model.js";
import { listedShortfall } from "./solver/listed-shortfall.js";
import type { BareLaw, PreparedLaw, ResultLaw } from "./solver/result-law.js";
import { prepare } from "./solver/result-law.js";

/** At this level of the solver's mesh, a compound loss is computed on its usual grid. Each level doubles both. */
const USUAL_LEVEL = 5;
const FINEST = 8;
/** The cells of the law's table in one scale, at level 0. */
const TABLE_CELLS = 8;
/** For one retained loss: the levels of a refinement, at a few prices. */
const CACHED = 32;
/** For a normal law, this turns the mean absolute deviation into the standard deviation. */
const NORMAL_RATIO = Math.sqrt(Math.PI / 2);

/** The year's result is `income` less the retained `loss`. */
export function incomeAndLoss(model: Underwriter, precision: Precision): { income: number; loss: LossLaw } {
  const net = netOfModel(model);
  const own = {
    ...precision,
    fineness: Math.min(net.finest, precision.fineness),
    batch: model.batch,
    omitted: model.omitted,
  };
  return { income: model.premium - model.expenses - net.price(own), loss: net.loss(own) };
}

function resultAtoms({ values, weights }: Atoms, income: number): Atoms {
  const results = new Float64Array(values.length);
  for (let atom = 0; atom < values.length; atom++) results[atom] = income - values[values.length - 1 - atom];
  return { values: results, weights: weights.toReversed() };
}

/** `bare` is the law before the fixed income, and rests on `source` alone. */
function prepared(
  model: Yearly,
  level: number,
  law: Omit<ResultLaw, "scale">,
  bare: BareLaw,
  source: object,
): PreparedLaw {
  const swing = NORMAL_RATIO * 2 * bare.shortfall(bare.mean);
  // A swing that is tiny beside the mean would ask for cells finer than any use.
  const scale = Math.max(swing, Math.abs(law.mean) / 8) || model.surplus || 1;
  return prepare(
    { ...law, scale },
    { ...bare, scale: scale === swing ? scale : 2 ** Math.round(Math.log2(scale)) },
    TABLE_CELLS * 2 ** Math.min(level, 7),
    source,
  );
}

const known = new WeakMap<object, Map<string, PreparedLaw>>();

/** The law of the result, as fine as the solver's mesh of a level needs it. A `rough` one may bin a long table of years. */
export function resultLawOf(model: Yearly, level: number, rough = false): PreparedLaw {
  const fineness = Math.min(FINEST, 2 ** (level - USUAL_LEVEL));
  if ("result" in model) {
    return memoized(known, model.result, String(level), CACHED, () => {
      const source = refined(model.result, fineness);
      const { mean, atoms, cdf, below } = source;
      const shortfall = isDiscrete(atoms)
        ? listedShortfall(atoms)
        : (result: number): number => Math.max(0, result * cdf(result) - below(1, result));
      const law = { mean, atoms, below: cdf, shortfall };
      return prepared(model, level, law, law, source);
    });
  }
  const { income, loss } = incomeAndLoss(model, { fineness, rough });
  return memoized(known, loss, `${level} ${income}`, CACHED, () => {
    const { mean, survival, stopLoss } = loss;
    const withIncome = (fixed: number): BareLaw => ({
      mean: fixed - mean,
      below: (result) => survival(fixed - result),
      shortfall: (result) => stopLoss(fixed - result),
    });
    return prepared(
      model,
      level,
      { ...withIncome(income), atoms: resultAtoms(loss.atoms, income) },
      withIncome(0),
      loss,
    );
  });
}
