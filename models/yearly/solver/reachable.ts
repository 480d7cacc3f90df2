import type { Yearly, YearlyPolicy } from "../model.js";
import { requirementOf, tieOf } from "../year-end.js";
import type { Chain } from "./chain.js";
import { emptyChain, StateSet, stepper } from "./chain.js";
import type { PreparedLaw } from "./result-law.js";

/**
 * The exact chain of a result with finitely many values, on the states that the firm can reach from some `starts`. On a lattice they are
 * few. It is undefined when there are more than `most`. Capital above `cap` is lumped with the highest state.
 */
export function reachableChain(
  model: Yearly,
  policy: YearlyPolicy,
  law: PreparedLaw,
  starts: number[],
  most: number,
  cap = Infinity,
): Chain | undefined {
  if (!law.discrete) return undefined;
  const { values, weights } = law.atoms;
  const step = stepper(model, policy);
  const found = new StateSet(tieOf(model));
  for (const start of starts) found.add(start);
  for (const held of found.values) {
    for (const result of values) {
      const [, kept] = step(held, result);
      if (kept <= cap && found.add(kept) >= most) return undefined;
    }
  }
  const size = found.values.length;
  const chain = emptyChain(found.values, 0, found.values.indexOf(Math.max(...found.values)));
  const required = requirementOf(model) - tieOf(model);
  chain.states.forEach((held, row) => {
    values.forEach((result, atom) => {
      const [surplus, kept] = step(held, result);
      const chance = weights[atom];
      if (surplus < required) chain.breach[row] += chance;
      if (Number.isNaN(kept)) {
        chain.ruin[row] += chance;
        return;
      }
      chain.matrix[row * size + (found.find(kept) ?? chain.top)] += chance;
      if (kept > cap) {
        chain.escape[row] += chance;
        chain.excess[row] += chance * (kept - chain.states[chain.top]);
      }
      if (kept < surplus) chain.paying[row] += chance;
      if (kept <= surplus) chain.dividend[row] += chance * (surplus - kept);
      else {
        chain.injection[row] += chance * (kept - surplus);
        chain.injecting[row] += chance;
      }
    });
  });
  return chain;
}

/**
 * The amounts that the firm keeps with a chance above 0: the `seeds`, such as a barrier, and the `most` likeliest that
 * heavy atoms lead to from them. They become states of their own, since the value jumps and cannot be interpolated.
 */
export function pointStates(
  model: Yearly,
  policy: YearlyPolicy,
  law: PreparedLaw,
  seeds: number[],
  most: number,
): StateSet {
  const found = new StateSet(tieOf(model));
  for (const seed of seeds) found.add(seed);
  if (law.heavy.length === 0) return found;
  const step = stepper(model, policy);
  let waiting = seeds.map((held) => ({ held, chance: 1 }));
  const room = found.values.length + most;
  while (waiting.length > 0 && found.values.length < room) {
    const next = waiting
      .flatMap(({ held, chance }) =>
        law.heavy.map(({ value, weight }) => ({ held: step(held, value)[1], chance: chance * weight })),
      )
      .filter(({ held }) => !Number.isNaN(held))
      .sort((a, b) => b.chance - a.chance);
    waiting = next.filter(
      ({ held }) => found.values.length < room && found.find(held) === undefined && found.add(held) >= 0,
    );
  }
  return found;
}
