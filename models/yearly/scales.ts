import type { Basis } from "../../src/contracts/basis.js";
import type { Parameter } from "../../src/contracts/strategy.js";
import { firstIndex } from "../../src/numerics/first-index.js";
import type { Recapitalization, Yearly } from "./model.js";
import type { Ceiling } from "./solver/ceiling.js";
import { ceilingOf } from "./solver/ceiling.js";
import { ROUGH_LEVEL } from "./solver/levels.js";
import type { PreparedLaw } from "./solver/result-law.js";
import { resultLawOf, whyNoLaw } from "./year-result.js";

/** The most landmarks of a level. The scan visits each. */
const MOST_LANDMARKS = 48;
/** A level this many scales above the minimum capital is as good as none. */
const FAR_SCALES = 200;

export const OF_MINIMUM_CAPITAL = "The least is the minimum capital, below which the firm is ruined.";

/** The law of the result, on the coarse grid that suits a search's ranges. */
export function roughLaw(model: Yearly): PreparedLaw {
  return resultLawOf(whyNoLaw(model) ? { ...model, layers: [], cover: undefined } : model, ROUGH_LEVEL);
}

/** The least capital that survives each of some results, worst first. */
export function survivingCapital({ minimumCapital, interest }: Yearly, results: Iterable<number>): number[] {
  return [...results]
    .map((result) => (minimumCapital - result) * Math.exp(-interest))
    .filter((held) => held > minimumCapital);
}

/** Where the value jumps up: at the capital that just survives one, two or three of the likeliest bad years. */
function landmarksOf(model: Yearly, { heavy, lattice }: PreparedLaw): number[] {
  const bad = heavy
    .filter(({ value }) => value < 0)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_LANDMARKS);
  const marks = new Map<number, number>();
  let reached = [{ held: model.minimumCapital, chance: 1 }];
  for (let years = 1; years <= 3; years++) {
    reached = reached
      .flatMap(({ held, chance }) =>
        bad.map(({ value, weight }) => ({ held: (held - value) * Math.exp(-model.interest), chance: chance * weight })),
      )
      .sort((a, b) => b.chance - a.chance)
      .slice(0, MOST_LANDMARKS);
    for (const { held, chance } of reached)
      if (held > model.minimumCapital) marks.set(held, (marks.get(held) ?? 0) + chance);
  }
  const steps = heavy.length > 0 && lattice > 0 && model.interest === 0 ? MOST_LANDMARKS / 2 : 0;
  const likeliest = [...marks.keys()].sort((a, b) => Number(marks.get(b)) - Number(marks.get(a)));
  return [
    ...new Set([
      ...Array.from({ length: steps }, (_, step) => model.minimumCapital + (step + 1) * lattice),
      ...likeliest,
    ]),
  ].slice(0, MOST_LANDMARKS);
}

/**
 * The range of a level of capital in the yearly model, such as a barrier.
 *
 * @example parameters: (model) => ({ floor: capitalParameter(model) })
 */
export function capitalParameter(model: Yearly): Parameter {
  const law = roughLaw(model);
  const min = model.minimumCapital;
  const far = min + 2 * model.surplus + FAR_SCALES * law.scale;
  return {
    unit: "money",
    min,
    max: Infinity,
    scale: law.scale,
    far,
    landmarks: landmarksOf(model, law),
    why: OF_MINIMUM_CAPITAL,
  };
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
  if (!(basis.discount > model.interest) || whyNoLaw(model)) return undefined;
  return ceilingOf(model, basis, START_LEVEL, costs, capitalParameter(model).landmarks);
}

/** On a list of results the value has a tooth at each. These are the teeth nearest to a level, and the level itself. */
export function teethNear(model: Yearly, level: number): number[] {
  const { values } = roughLaw(model).atoms;
  const middle = firstIndex(
    values.length,
    (atom) => values[atom] >= model.minimumCapital - level * Math.exp(model.interest),
  );
  return [
    level,
    ...survivingCapital(model, values.subarray(Math.max(0, middle - MOST_LANDMARKS / 2), middle + MOST_LANDMARKS / 2)),
  ];
}
