import { asOneFirm, type Group, type GroupFirm } from "../models/capital-exchange/model.js";
import { bestLevelAlone } from "../models/capital-exchange/stand-alone.js";
import { levelParameter, timeRate } from "../models/one-firm/scales.js";
import type { Basis } from "../src/contracts/basis.js";
import {
  defineStrategy,
  type ListParameter,
  type Parameter,
  type Show,
  type Strategy,
} from "../src/contracts/strategy.js";
import { listed } from "../src/wording.js";

export type Levels = { levels: number[] };

/** Under light tails, lifetimes are astronomical this many scales up. A scan beyond that is slow and of no use. */
const FAR_SCALES = 60;
/** Under heavy tails, a level is searched up to a claim this rare. */
const FAR_TAIL = 1e-7;
/** An exchange mostly lowers the barriers. The high multiples serve objectives and constraints on lifetime. */
const MULTIPLES = [0.6, 0.8, 1.25, 1.6, 2.5, 4, Infinity];

function firmLevel(firm: GroupFirm, basis: Basis): Parameter {
  const { scale = 1, far = Infinity, ...range } = levelParameter(asOneFirm(firm), basis);
  const reach = 2 * firm.surplus + Math.max(FAR_SCALES * scale, firm.claims.tailQuantile(FAR_TAIL));
  return { ...range, scale, far: Math.min(far, reach) };
}

/** A barrier for each firm, in the order of the firms. */
function levelParameters({ firms }: Group, basis: Basis): { levels: ListParameter } {
  return { levels: { items: firms.map((firm) => firmLevel(firm, basis)) } };
}

/** Multiples of the barriers that are best alone. */
function startingLevels({ firms }: Group, basis: Basis): Levels[] {
  const valued = { ...basis, discount: timeRate(basis) };
  const best = firms.map((firm) => bestLevelAlone(firm, valued));
  // A best barrier of 0 has no useful multiples.
  const sizes = firms.map((firm, index) => best[index] || (levelParameter(asOneFirm(firm), valued).scale ?? 1));
  const multiples = MULTIPLES.map((factor) => sizes.map((size) => factor * size));
  return [best, ...multiples].map((levels) => ({ levels }));
}

/** "barriers of 5 and 7.5", or "barriers of 5 each" when all are alike. */
function describeLevels(levels: number[], show: Show): string {
  const shown = levels.map((level) => show(level, "money"));
  return `barriers of ${new Set(shown).size === 1 ? `${shown[0]} each` : listed(shown, "and")}`;
}

const groupBarrier = defineStrategy<"compound-poisson-group", Levels>({
  name: "barrier",
  models: ["compound-poisson-group"],
  summary: "each firm stands alone, and pays out all surplus above its level",
  parameters: levelParameters,
  policy: ({ levels }) => ({ levels, exchange: false }),
  starts: startingLevels,
  describe: ({ levels }, show) => `let each firm stand alone, with ${describeLevels(levels, show)}`,
});

/** The agreement of Albrecher and Lautscham (2015), for any number of firms. */
const capitalExchange = defineStrategy<"compound-poisson-group", Levels>({
  name: "capital-exchange",
  models: ["compound-poisson-group"],
  summary: "a firm at its level passes its income to the partners below theirs, and pays out when all are full",
  parameters: levelParameters,
  policy: ({ levels }) => ({ levels, exchange: true }),
  starts: startingLevels,
  describe: ({ levels }, show) => `exchange capital, with ${describeLevels(levels, show)}`,
  motto: ({ levels }, show) =>
    `let the firms top up each other's capital to ${listed(
      levels.map((level) => show(level, "money")),
      "and",
    )}, and pay dividends once all are full`,
});

export const groupStrategies: Strategy[] = [groupBarrier, capitalExchange];
