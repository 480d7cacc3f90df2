// The price at which an attachment does as well as the best programme without it.

import type { Attachment } from "../../contracts/attachment.js";
import { findRoot } from "../../numerics/roots.js";
import type { Entry } from "../../scenario/scenario.js";
import type { BreakEven, Offer } from "../analysis.js";
import type { StudyContext } from "../context.js";
import { valuesOf } from "../plan.js";
import type { Parameters, Result } from "../results.js";
import { ifPossible } from "../sensitivity/decide.js";
import type { SearchSettings } from "./entry-search.js";
import { entryKey } from "./metric-cache.js";
import { isRenewal } from "./programmes.js";
import { searcherFor } from "./searcher.js";
import { isAllGiven } from "./space.js";

/** An optimum on rough answers. Its value is signed so that more is better, and is −∞ where it misses a limit. */
interface Worth {
  value: number;
  parameters?: Parameters;
}

/** The price is wanted to three digits. */
const PRECISION = 1e-3;
const MOST_DOUBLINGS = 8;
/** The first step as a factor, the most steps and how far they may lead; and the change of slope and of price at which they end. */
const SECANT = { stride: 1.2, steps: 4, reach: 8, bend: 0.2, settled: 0.005 };
/** How often the programme may change on the way to the price. */
const MOST_CHANGES = 3;
/** The share of a score that rough answers may get wrong in a difference, and the least gain that is no noise of the search. */
const SHARE = { close: 5e-4, gain: 5e-5 };

const NOTHING: Worth = { value: -Infinity };
const ruleOf = (entry: Entry): string => entryKey({ ...entry, attachments: [] });

/** A gain is nearly straight in the price, so that three or four prices find its root. Where they do not, there is none. */
function secantRoot(gain: (price: number) => number, first: number): number | undefined {
  let [before, last] = [first, first * (gain(first) > 0 ? SECANT.stride : 1 / SECANT.stride)];
  for (let step = 0, earlier = Number.NaN; step < SECANT.steps; step++) {
    const slope = (gain(last) - gain(before)) / (last - before);
    const next = last - gain(last) / slope;
    if (!(slope < 0 && slope > -Infinity && next > 0 && next < SECANT.reach * first)) return undefined;
    const isStraight = Math.abs(slope / earlier - 1) < SECANT.bend;
    if (isStraight && Math.abs(next - last) < SECANT.settled * next) return next;
    [before, last, earlier] = [last, next, slope];
  }
  return undefined;
}

function bracketedRoot(gain: (price: number) => number, first: number): number {
  let [low, high] = [0, first];
  for (let doubling = 0; gain(high) > 0; doubling++) {
    if (doubling === MOST_DOUBLINGS) return Infinity;
    [low, high] = [high, 2 * high];
  }
  return gain(low) > 0 ? findRoot(gain, low, high, PRECISION * high) : 0;
}

/** The break-even prices of a comparison. One is undefined where the limits are missed with the attachment and without. */
export function breakEvenPrices(context: StudyContext, results: Result[]): (offer: Offer) => BreakEven | undefined {
  const { entries, objective } = context.scenario;
  const { sense, score } = objective;
  const searcher = searcherFor(context, { sense, score, limits: results[0]?.constraints ?? [] }, []);

  function worth(entry: Entry, settings: SearchSettings): Worth {
    const found = ifPossible(() => searcher.search(entry, { ...settings, rough: true }));
    if (!found?.feasible) return NOTHING;
    return { value: sense === "maximize" ? found.score : -found.score, parameters: found.parameters };
  }

  const standing: number[] = [];
  /** A result on rough answers, whose errors then cancel. One that meets its limits only in full keeps its own score. */
  function asItStands(index: number): number {
    const { parameters: from, feasible, score: own } = results[index];
    if (!feasible) return -Infinity;
    standing[index] ??= worth(entries[index], { from, stay: true }).value;
    return standing[index] > -Infinity ? standing[index] : sense === "maximize" ? own : -own;
  }

  /** The best of an entry without an attachment, with all the rest searched afresh. */
  function without(index: number, attachment?: Attachment): number {
    const [entry, { parameters, renewal }] = [entries[index], results[index]];
    if (!attachment || attachment.optional?.isTaken(valuesOf(attachment, parameters)) === false)
      return asItStands(index);
    const from = renewal?.reversed[attachment.key];
    if (attachment.optional) return from ? worth(entry, { from, stay: true }).value : -Infinity;
    const rest = { ...entry, attachments: entry.attachments.filter((other) => other !== attachment) };
    const near = rest.attachments.length > 0 ? worth(rest, { from: parameters }) : NOTHING;
    return Math.max(worth(rest, {}).value, near.value);
  }

  /** Entries with the same rule are rival programmes. Other rules count where its own cannot meet the limits without it. */
  function alternative({ entry, listedIn }: Offer): number {
    const own = without(entry, listedIn(entry));
    const isRival = (index: number): boolean =>
      index !== entry && (own === -Infinity || ruleOf(entries[index]) === ruleOf(entries[entry]));
    return Math.max(own, ...[...entries.keys()].filter(isRival).map((index) => without(index, listedIn(index))));
  }

  return (offer) => {
    const host = entries[offer.entry];
    const own = offer.listedIn(offer.entry);
    const quotedAt = (price: number): Entry => ({
      ...host,
      attachments: host.attachments.map((attachment) => (attachment === own ? offer.at(price) : attachment)),
    });
    const target = alternative(offer);
    if (!Number.isFinite(target))
      return target < 0 && results[offer.entry].feasible ? { price: Infinity, isClose: false } : undefined;
    const size = Math.abs(target);
    // A scan for the highest jump is affordable at each price only while the rule alone is searched.
    const scans = offer.jumps && !isRenewal(host) && quotedAt(offer.price).attachments.every(isAllGiven);

    /** For one programme, from a price near its own. */
    function priceFor(from: Parameters, first: number): BreakEven & { parameters: Parameters } {
      const known = new Map<number, Worth>();
      function gain(price: number): number {
        if (!known.has(price)) known.set(price, worth(quotedAt(price), scans ? {} : { from, stay: true }));
        return (known.get(price) as Worth).value - target;
      }
      const price = secantRoot(gain, first) ?? bracketedRoot(gain, first);
      const isClose = Math.abs(gain(first)) <= SHARE.close * size;
      const nearest = [...known.keys()].sort((a, b) => Math.abs(a - price) - Math.abs(b - price) || 0)[0];
      return { price, isClose, parameters: known.get(nearest)?.parameters ?? from };
    }

    let found = priceFor(offer.parameters, offer.price);
    const { isClose } = found;
    // At that price another programme with it may do better, and so bear a higher one.
    for (let change = 0; change < MOST_CHANGES && found.price < Infinity && isRenewal(host); change++) {
      const { value, parameters } = worth(quotedAt(found.price), { from: found.parameters });
      if (!parameters || !(value > target + SHARE.gain * size)) break;
      const next = priceFor(parameters, found.price || offer.price);
      if (!(next.price > found.price * (1 + PRECISION))) break;
      found = next;
    }
    return { price: found.price, isClose };
  };
}
