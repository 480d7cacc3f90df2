import { countSampler, countsOf } from "../../distributions/counts.js";
import type { Path } from "../../input-error.js";
import type { Random } from "../../numerics/random.js";
import type { ScenarioDocument } from "../../scenario/scenario.js";
import { tableKey } from "../../scenario/tables.js";
import type { ClaimsList } from "./claims-lists.js";
import { valueAt } from "./inputs.js";
import { atChargedPremiums, type Movable, type Revision, unchanged, withAmounts, withValue } from "./moves.js";
import { withYears, yearTablesOf } from "./year-tables.js";

/** The section with the claim rate of a list of claims, alone or in a mixture. A list of years has none. */
export function counterOf(document: ScenarioDocument, path: Path): Path | undefined {
  if (path.at(-2) === "components") return counterOf(document, path.slice(0, -2));
  const section = path.slice(0, -1);
  return path.at(-1) === "claims" && valueAt(document, [...section, "claimRate"]) !== undefined ? section : undefined;
}

/** Makes the claims of the law at a path `factor` times as frequent, and leaves the rest of a mixture as frequent as it was. */
function withFrequency(revision: Revision, path: Path, factor: number): Revision {
  if (path.at(-2) !== "components") {
    const rate = [...path.slice(0, -1), "claimRate"];
    return withValue(revision, rate, factor * Number(valueAt(revision.document, rate)));
  }
  const list = path.slice(0, -1);
  const before = (valueAt(revision.document, list) as { weight: number }[]).map(({ weight }) => weight);
  const after = before.map((weight, index) => (index === path.at(-1) ? factor * weight : weight));
  const [was, is] = [before, after].map((weights) => weights.reduce((sum, weight) => sum + weight));
  const reweighed = after.reduce(
    (next, weight, index) => withValue(next, [...list, index, "weight"], weight / is),
    revision,
  );
  return withFrequency(reweighed, path.slice(0, -2), is / was);
}

/** How often each of `length` items comes up in `count` draws with replacement. */
function timesDrawn(length: number, count: number, random: Random): Uint32Array {
  const times = new Uint32Array(length);
  for (let draw = 0; draw < count; draw++) times[Math.floor(random.uniform() * length)]++;
  return times;
}

/** The places of each list's amounts, from the smallest amount up. */
const orders = new WeakMap<object, Uint32Array>();

/** Draws with replacement. The draws come in rising order, since sorting each resample would cost more than its law. */
function drawnInOrder(amounts: ArrayLike<number>, count: number, random: Random): Float64Array {
  const { length } = amounts;
  const order =
    orders.get(amounts) ?? new Uint32Array(length).map((_, at) => at).sort((a, b) => amounts[a] - amounts[b]);
  orders.set(amounts, order);
  const times = timesDrawn(length, count, random);
  const drawn = new Float64Array(count);
  for (let rank = 0, filled = 0; rank < length; rank++) {
    for (let left = times[order[rank]]; left > 0; left--) drawn[filled++] = amounts[order[rank]];
  }
  return drawn;
}

function withYearsDrawn(revision: Revision, group: ClaimsList[], random: Random): Revision {
  const { length } = revision.tables[tableKey(group[0].path)];
  return withYears(revision, group, timesDrawn(length, length, random));
}

function withListDrawn(revision: Revision, list: ClaimsList, random: Random): Revision {
  const { amounts, path } = list;
  const counter = counterOf(revision.document, path);
  const dispersion = counter && (valueAt(revision.document, [...counter, "dispersion"]) as number | undefined);
  const count = counter ? countSampler(countsOf({ claimRate: amounts.length, dispersion }))(random) : amounts.length;
  const again = drawnInOrder(amounts, Math.max(1, count), random);
  const next = withAmounts(revision, list, again);
  return counter ? withFrequency(next, path, again.length / amounts.length) : next;
}

/**
 * What else might have been observed. Each list is drawn again with replacement. The length of a list of claims is itself
 * drawn, as a count with the stated dispersion, and the claim rate moves with it. The years of a table are drawn whole and
 * with equal chances, and keep their weights. A fitted tail is fitted again when the scenario is built. The premium stays.
 */
export function resampled(source: Movable, lists: ClaimsList[], random: Random): Revision {
  const tables = yearTablesOf(source, lists);
  const ofTables = tables.reduce((next, group) => withYearsDrawn(next, group, random), unchanged(source));
  const others = lists.filter((list) => !tables.flat().includes(list));
  const drawn = others.reduce((next, list) => withListDrawn(next, list, random), ofTables);
  return atChargedPremiums(drawn, source);
}
