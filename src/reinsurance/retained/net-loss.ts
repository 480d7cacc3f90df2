import { refined } from "../../distributions/compound-refine.js";
import type { Distribution } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { memoized } from "../../numerics/memoize.js";
import { type Account, accountOf } from "../price.js";
import type { ExcessOfLoss } from "../treaty.js";
import { isIdle, lastKink, lastShare, layersKey } from "../treaty.js";
import { aggregateLoss, whyTooWide } from "./aggregate-loss.js";
import { expectedSum, layerCession } from "./layer-sum.js";
import type { CompoundSpec } from "./lines.js";
import { linesOf, sumOf } from "./lines.js";
import { retainedClaim } from "./of-claim.js";
import type { LossLaw } from "./of-year.js";

/** A year's loss under per-claim layers. */
export interface NetLoss {
  /** For each layer. */
  accounts: Account[];
  /** The most that `fineness` may be, where the law is expensive to compute. */
  finest?: number;
  /** Why `law` cannot be computed, if it cannot. */
  obstacle?: string;
  /** The retained loss, reinstatement premiums included, on grids `fineness` times as fine as usual. */
  law(fineness: number): LossLaw;
}

/** A search moves on from a treaty, so only the latest are kept. */
const CACHED = 48;
/** A finer transform over both axes would take seconds. */
const FINEST_JOINT = 2;
const known = new WeakMap<Distribution, Map<string, NetLoss>>();
const shapes = new WeakMap<Distribution, Map<string, Omit<NetLoss, "accounts">>>();

function netOf(loss: Distribution, layers: ExcessOfLoss[]): NetLoss {
  const { compounds } = linesOf(loss);
  const accounts = layers.map((layer) => accountOf(layer.price, layerCession(compounds, layer)));
  const paysNothing = (layer: ExcessOfLoss, index: number): boolean =>
    (layer.aggregateDeductible > 0 ? accounts[index].recoveries : expectedSum(compounds, layer)) <= 0;
  const bought = layers.flatMap((layer, index) =>
    isIdle(layer) || paysNothing(layer, index) ? [] : { layer, price: accounts[index].price },
  );
  // The price shapes the loss only through the reinstatement premiums.
  const shape = bought.map(({ layer, price }) => ({ ...layer, price: price * layer.reinstatementPremium }));
  return { accounts, ...memoized(shapes, loss, JSON.stringify(shape), CACHED, () => lawUnder(loss, bought)) };
}

function lawUnder(loss: Distribution, bought: { layer: ExcessOfLoss; price: number }[]): Omit<NetLoss, "accounts"> {
  const { compounds, others } = linesOf(loss);
  if (bought.length === 0) return { law: (fineness) => refined(loss, fineness) };
  const [aggregate, second] = bought.filter(({ layer }) => lastKink(layer) > 0);
  const plain = bought
    .filter(({ layer }) => lastKink(layer) === 0)
    .map(({ layer, price }) => ({
      from: layer.retention,
      to: layer.retention + layer.limit,
      share: 1 - lastShare(layer, price),
    }));
  const lines = compounds.map(
    (line): CompoundSpec => (plain.length ? { ...line, claims: retainedClaim(line.claims, plain) } : line),
  );
  if (!aggregate) {
    const net = distribution(sumOf([...lines, ...others]));
    return { law: (fineness) => refined(net, fineness) };
  }
  // The layers below have taken their part of a claim before it reaches this one.
  const { retention } = aggregate.layer;
  const taken = plain.reduce((sum, { from, to, share }) => sum + (from < retention ? share * (to - from) : 0), 0);
  const layer = { ...aggregate.layer, retention: retention - taken };
  const rest = others.length ? distribution(sumOf(others)) : undefined;
  const problem = { lines, others: rest, layer, price: aggregate.price };
  const laws = new Map<number, LossLaw>();
  return {
    finest: FINEST_JOINT,
    obstacle: second ? "two layers with aggregate terms can only be simulated" : whyTooWide(problem),
    law(fineness) {
      const law =
        laws.get(fineness) ?? aggregateLoss({ ...problem, others: rest && refined(rest, fineness) }, fineness);
      laws.set(fineness, law);
      return law;
    },
  };
}

export function netLossOf(loss: Distribution, layers: ExcessOfLoss[]): NetLoss {
  return memoized(known, loss, layersKey(layers), CACHED, () => netOf(loss, layers));
}
