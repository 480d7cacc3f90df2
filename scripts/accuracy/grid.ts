import { InputError, type Parameters, type Scenario } from "../../index.js";
import type { Cost } from "../../src/contracts/engine.js";
import type { Estimate } from "../../src/contracts/estimate.js";
import { studyContextOf } from "../../src/study/context.js";
import { tryMeasure } from "../../src/study/optimize/metric-cache.js";
import { type Space, spacesOf } from "../../src/study/optimize/space.js";
import { pick, type Random } from "./draws.js";

export interface GridPoint {
  parameters: Parameters;
  metrics: Record<string, Estimate>;
}

/** A grid's number of points, by the cost of a rough answer. A simulation counts as expensive. */
export type Allowance = Record<Cost["rough"], number>;

/** The share of coordinates that are moved to an edge, and to a kink such as a claim's size. */
const SPECIAL = { edge: 0.08, kink: 0.2 };
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

/** Halton's (1960) sequence is an even grid at whatever length it is cut. */
function radicalInverse(index: number, base: number): number {
  return index && ((index % base) + radicalInverse(Math.floor(index / base), base)) / base;
}

function withSpecialValues(space: Space, point: number[], random: Random): number[] {
  return point.reduce((sofar, _, index) => {
    const draw = random();
    if (draw < SPECIAL.edge) return sofar.with(index, pick(random, [0, 1]));
    if (draw > SPECIAL.edge + SPECIAL.kink) return sofar;
    const { parameter, positionOf } = space.decode(sofar).axes[index];
    const kinks = [...(parameter.kinks ?? []), ...Array.from(parameter.smallKinks ?? [])];
    return kinks.length ? sofar.with(index, positionOf(pick(random, kinks))) : sofar;
  }, point);
}

/**
 * Rough metrics over the parameters of a scenario's first entry. Each point lies within `reach` of `centre` on the search's
 * cube, where a reach of 1 is all of it.
 */
export function gridAround(
  scenario: Scenario,
  centre: Parameters,
  reach: number,
  metrics: string[],
  allowance: Allowance,
  random: Random,
): GridPoint[] {
  const context = studyContextOf(scenario);
  const [entry] = scenario.entries;
  const [{ space }] = spacesOf(scenario, entry, centre);
  const ranges = space.encode(centre).map((at) => [Math.max(0, at - reach), Math.min(1, at + reach)]);
  const grid: GridPoint[] = [];
  for (let index = 1, most = allowance.cheap; index <= most; index++) {
    const even = ranges.map(([low, high], axis) => low + (high - low) * radicalInverse(index, PRIMES[axis]));
    let parameters = centre;
    const choose = (): Parameters => {
      ({ parameters } = space.decode(withSpecialValues(space, even, random)));
      return parameters;
    };
    const outcome = tryMeasure(context, entry, choose, metrics, true);
    if (outcome instanceof InputError) continue;
    grid.push({ parameters, metrics: outcome.metrics });
    const isSimulated = Object.values(outcome.metrics).some(({ method }) => method === "simulation");
    most = Math.min(most, allowance[isSimulated ? "expensive" : (outcome.cost?.rough ?? "cheap")]);
  }
  return grid;
}
