import type { Basis } from "../../src/contracts/basis.js";
import type { Parameter, Show } from "../../src/contracts/strategy.js";
import { firstIndex } from "../../src/numerics/first-index.js";
import { memoized } from "../../src/numerics/memoize.js";
import { showNumber } from "../../src/study/format.js";
import type { Recapitalization, Yearly } from "./model.js";
import { Motion } from "./motion.js";
import type { Ceiling } from "./solver/ceiling.js";
import { ceilingOf } from "./solver/ceiling.js";
import { StateSet } from "./solver/chain.js";
import { ROUGH_LEVEL } from "./solver/levels.js";
import type { PreparedLaw } from "./solver/result-law.js";
import { requirementOf, tieOf } from "./year-end.js";
import { resultLawOf } from "./year-result.js";

/** The most kinks of a level that are tried everywhere, and the most lesser ones that are listed. */
const MOST_KINKS = { large: 12, small: 20_000, nearby: 24 };
/** A level this many scales above the minimum capital is as good as none. */
const FAR_SCALES = 200;
/** The bad years in a row that make a kink. A stop-loss can make one result so likely that long runs of it count. */
const RUN = { usual: 3, long: 8, likely: 0.25 };

export const OF_MINIMUM_CAPITAL = "The least is the minimum capital, below which the firm is ruined.";

/** The law of the result, on the coarse grid that suits a search's ranges. */
export function roughLaw(model: Yearly): PreparedLaw {
  return resultLawOf(model, ROUGH_LEVEL, true);
}

/** Where a metric jumps: at the capital that just survives a run of the likeliest bad years, or keeps the requirement. */
function largeKinks(model: Yearly, { heavy }: PreparedLaw): number[] {
  const likeliest = <Item extends { chance: number }>(items: Item[]): Item[] =>
    items.sort((a, b) => b.chance - a.chance).slice(0, MOST_KINKS.large);
  const bad = likeliest(heavy.filter(({ value }) => value < 0).map(({ value, weight }) => ({ value, chance: weight })));
  const found = new StateSet(tieOf(model));
  const chances: number[] = [];
  const motion = new Motion(model);
  let reached = [...new Set([model.minimumCapital, requirementOf(model)])].map((held) => ({ held, chance: 1 }));
  for (let years = bad[0]?.chance >= RUN.likely ? RUN.long : RUN.usual; years > 0; years--) {
    reached = likeliest(
      reached.flatMap((after) =>
        bad.map(({ value, chance }) => ({ held: motion.held(after.held, value), chance: after.chance * chance })),
      ),
    );
    for (const { held, chance } of reached) chances[found.add(held)] = (chances[found.add(held)] ?? 0) + chance;
  }
  return likeliest(found.values.map((held, index) => ({ held, chance: chances[index] })))
    .map(({ held }) => held)
    .filter((held) => held > requirementOf(model));
}

/** The lesser jumps, rising: each step of a coarse lattice, or else the capital that just survives each result. */
function smallKinks(model: Yearly, { atoms: { values }, lattice, scale, lumpy }: PreparedLaw): Float64Array {
  const least = model.minimumCapital;
  const motion = new Motion(model);
  const steps = lattice > 0 && model.interest === 0 && motion.isPlain ? (FAR_SCALES * scale) / lattice : Infinity;
  if (steps < MOST_KINKS.small) return Float64Array.from({ length: steps }, (_, step) => least + (step + 1) * lattice);
  const bad = values.subarray(
    0,
    lumpy
      ? Math.min(
          MOST_KINKS.small,
          firstIndex(values.length, (atom) => motion.held(least, values[atom]) <= requirementOf(model)),
        )
      : 0,
  );
  return bad.map((result) => motion.held(least, result)).reverse();
}

/** The least level that a scenario may state. A minimum that follows the requirement may rise past any, which then acts as that. */
export function leastStated({ minimumCapital, minimumShare }: Yearly): number {
  return minimumShare === undefined ? minimumCapital : 0;
}

const ranges = new WeakMap<PreparedLaw, Map<string, Parameter>>();

/**
 * The range of a level of capital in the yearly model, such as a barrier. A scenario may write it in per cent of the
 * capital requirement, below which it is not searched.
 *
 * @example parameters: (model) => ({ floor: capitalParameter(model) })
 */
export function capitalParameter(model: Yearly): Parameter {
  const law = roughLaw(model);
  const { minimumCapital, minimumShare, surplus, interest, tax, growth } = model;
  const min = requirementOf(model);
  const key = `${min} ${minimumCapital} ${minimumShare} ${surplus} ${interest} ${tax?.rate} ${tax?.lossRelief} ${growth}`;
  return memoized(ranges, law, key, 1, () => ({
    unit: "money",
    capital: { least: leastStated(model) },
    min,
    max: Infinity,
    scale: law.scale,
    far: min + 2 * surplus + FAR_SCALES * law.scale,
    kinks: largeKinks(model, law),
    smallKinks: smallKinks(model, law),
    why: OF_MINIMUM_CAPITAL,
  }));
}

/** A share as a solvency ratio is written, such as "175.3%". */
export function showRatio(ratio: number): string {
  return `${showNumber(100 * ratio)}%`;
}

/** An amount of capital in a rule, with its solvency ratio where there is a requirement. */
export function showCapital(amount: number, show: Show, { capitalRequirement: required }: Yearly): string {
  const money = show(amount, "money");
  return required && amount < Infinity ? `${money} (${showRatio(amount / required)} of the requirement)` : money;
}

/** The range of a year's dividend in the yearly model. */
export function payoutParameter(model: Yearly): Parameter {
  const { mean, scale } = roughLaw(model);
  const usual = Math.max(mean, scale / 4);
  return { unit: "money a year", min: 0, max: Infinity, scale: usual, far: 2 * model.surplus + 20 * (usual + scale) };
}

/** The level of the mesh on which dynamic programming gives a search its start. */
const START_LEVEL = 2;

/** The rule that gives the owners the most, roughly, where there is one. */
export function bestRule(
  model: Yearly,
  basis: Basis,
  costs?: Pick<Recapitalization, "cost" | "fixedCost">,
): Ceiling | undefined {
  if (!new Motion(model).isImpatient(basis.discount)) return undefined;
  return ceilingOf(model, basis, START_LEVEL, costs, capitalParameter(model).kinks);
}

/** On a list of results the value has a tooth at each. These are the largest, and those nearest to a level. */
export function teethNear(model: Yearly, level: number): number[] {
  const { kinks = [], smallKinks: teeth = [] } = capitalParameter(model);
  const first = Math.max(0, firstIndex(teeth.length, (tooth) => teeth[tooth] >= level) - MOST_KINKS.nearby / 2);
  return [...kinks, ...Array.prototype.slice.call(teeth, first, first + MOST_KINKS.nearby)];
}
