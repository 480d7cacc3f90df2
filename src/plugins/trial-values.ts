import type { Parameter, Values } from "../contracts/strategy.js";
import { axisOf } from "../study/optimize/axis.js";
import { type Declared, rangesOf } from "./declarations.js";

/** Enough to find values that go together on a hundredth of their ranges. Only the policy function is run on them. */
const TRIALS = 1000;

/** The places of each parameter that `values` has, beside their ranges. */
function placesOf(declared: Declared, values: Values): [name: string, ranges: Parameter[]][] {
  return Object.entries(declared).map(([name, parameter]) => {
    const ranges = rangesOf(parameter);
    return [name, [values[name]].flat().map((_, place) => ranges[place] ?? ranges[0])];
  });
}

/** Whether any of the values lies at an end of its range. */
export function isOnEdge(declared: Declared, values: Values): boolean {
  return placesOf(declared, values).some(([name, ranges]) =>
    [values[name]].flat().some((value, place) => value === ranges[place].min || value === ranges[place].max),
  );
}

/**
 * Values like these, spread over the inside of their ranges by a Kronecker sequence. Each point comes also
 * in rising and in falling order, since many levels in a row are seldom in order by chance.
 */
export function* trialValues(declared: Declared, like: Values): Generator<Values> {
  const places = placesOf(declared, like);
  const count = places.flatMap(([, ranges]) => ranges).length;
  // The generalized golden ratio, which solves x^(count + 1) = x + 1.
  let ratio = 2;
  for (let step = 0; step < 50; step++) ratio = (1 + ratio) ** (1 / (count + 1));
  for (let trial = 1; trial <= TRIALS; trial++) {
    const point = Array.from({ length: count }, (_, axis) => (0.5 + trial / ratio ** (axis + 1)) % 1);
    const rising = point.toSorted((a, b) => a - b);
    for (const positions of [point, rising, rising.toReversed()]) {
      let axis = 0;
      const chosen = places.map(([name, ranges]) => {
        const numbers = ranges.map((range) => axisOf(name, range, {}).valueAt(positions[axis++]));
        return [name, Array.isArray(like[name]) ? numbers : numbers[0]];
      });
      yield { ...like, ...Object.fromEntries(chosen) };
    }
  }
}
