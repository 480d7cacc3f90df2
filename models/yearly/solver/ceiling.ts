// Dynamic programming over all dividend and injection rules, by value iteration.

import type { Basis } from "../../../src/contracts/basis.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import type { DeclaredRule, Recapitalization, Yearly } from "../model.js";
import { Motion } from "../motion.js";
import { requirementOf, tieOf } from "../year-end.js";
import { resultLawOf } from "../year-result.js";
import { StateSet } from "./chain.js";
import { meshOf } from "./mesh.js";
import { meshChain } from "./mesh-chain.js";
import { piecesOf } from "./pieces.js";
import type { PreparedLaw } from "./result-law.js";

/** The best that the owners can do, and the rule that does it. */
export interface Ceiling {
  value: number;
  /** As a band's levels: b0, a1, b1, … */
  levels: number[];
  /** Missing when capital cannot be raised, or is never worth raising. */
  recapitalization?: Pick<Recapitalization, "trigger" | "target" | "limit">;
}

type Costs = Pick<Recapitalization, "cost" | "fixedCost">;

const MOST_NODES = 700;
const MOST_ITERATIONS = 20_000;
/** Every so many iterations, the changes are summed as the geometric series that they have become. */
const LEAP_EVERY = 16;
const SETTLED = 1e-7;
/** A gain from paying out below this share of the value is the mesh's own error, and starts no band. */
const NOISE = 1e-9;

/** The nodes of capital: those of the lattice if the results lie on a coarse one, or else a mesh with the given landmarks. */
function nodesOf(model: Yearly, law: PreparedLaw, top: number, level: number, landmarks: number[]): number[] {
  const least = model.minimumCapital;
  const required = requirementOf(model);
  const offLattice = Math.abs(Math.sin((Math.PI * (required - least)) / law.lattice));
  const keepsToLattice = model.interest === 0 && new Motion(model).isPlain && offLattice < 1e-9;
  const steps = keepsToLattice ? Math.ceil((top - least) / law.lattice) : Infinity;
  if (steps <= MOST_NODES) return Array.from({ length: steps + 1 }, (_, step) => least + step * law.lattice);
  const mesh = meshOf([least, required, top], false, law.scale, level);
  const others = [...mesh, ...landmarks.filter((mark) => mark > least && mark < top)];
  return [required, ...others.filter((node) => node === least || Math.abs(node - required) > 1e-5 * law.scale)]
    .sort((a, b) => a - b)
    .filter((node, index, all) => !(node - all[index - 1] < 1e-5 * law.scale));
}

function solveOn(
  model: Yearly,
  law: PreparedLaw,
  nodes: number[],
  discount: number,
  costs: Costs | undefined,
): Ceiling {
  const motion = new Motion(model);
  const [least, size, factor] = [model.minimumCapital, nodes.length, Math.exp(-motion.discount(discount))];
  /** No dividend leads to a node before this. */
  const free = firstIndex(size, (node) => nodes[node] >= requirementOf(model) - 1e-5 * law.scale);
  const top = nodes[size - 1];
  const firm = { ...model, recapitalization: undefined };
  const policy: DeclaredRule = {
    dividend: ({ surplus }) => surplus - top,
    reads: ["surplus"],
    knots: [{ surplus: 1, profit: 0, at: top }],
  };
  const after = piecesOf(firm, policy, law.scale, 0);
  // Each node stands for itself here, since the owners may choose it. One more state holds today's surplus.
  const points = new StateSet(tieOf(model));
  points.add(Math.max(least, model.surplus));
  const { matrix, dividend, ruin, states } = meshChain(
    { model: firm, policy, law: { ...law, heavy: [], lumpy: false }, after, points },
    nodes,
  );
  const tabled = (result: number): number => law.table.at(result - law.mean);
  const deficit = (row: number, below: number): number => motion.shortfall(states[row], below, tabled);
  const deficits = states.map((_, row) => deficit(row, least));
  const [price, fee] = [1 + (costs?.cost ?? 0), costs?.fixedCost ?? Infinity];

  /** `kept` is the value of keeping each node's capital for a year, and `best` that of having it at a year's end. */
  let kept = new Float64Array(size);
  const best = new Float64Array(size);
  const choices = new Int32Array(size);
  function choose(): void {
    for (let node = 0, down = 0; node < size; node++) {
      if (node <= free || kept[node] - nodes[node] >= kept[down] - nodes[down] - NOISE * kept[node]) down = node;
      [best[node], choices[node]] = [kept[down] + nodes[node] - nodes[down], down];
    }
    for (let node = size - 1, up = node; node >= 0 && costs; node--) {
      if (kept[node] - price * nodes[node] >= kept[up] - price * nodes[up]) up = node;
      const raised = kept[up] - price * (nodes[up] - nodes[node]) - fee;
      if (up > node && raised > best[node]) [best[node], choices[node]] = [raised, up];
    }
  }
  /** The value of raising capital to its best target, from a surplus. */
  const raising = (surplus: number): number =>
    nodes.reduce(
      (most, target, node) =>
        target >= surplus ? Math.max(most, kept[node] - price * (target - surplus) - fee) : most,
      -Infinity,
    );

  /** The value of keeping a state's capital for a year. `rescue` is that of a firm topped up from the minimum capital. */
  function keeping(row: number, rescue: number): number {
    let sum = dividend[row];
    for (let column = 0, at = row * states.length; column < size; column++) sum += matrix[at + column] * best[column];
    if (rescue > 0) sum += rescue * ruin[row] - price * (deficits[row] - deficit(row, least - rescue / price));
    return factor * sum;
  }

  for (let iteration = 1, before = Infinity; iteration <= MOST_ITERATIONS; iteration++) {
    choose();
    const rescue = raising(least);
    const next = kept.map((_, row) => keeping(row, rescue));
    const change = next.reduce((sum, value, node) => sum + Math.abs(value - kept[node]), 0);
    const ratio = Math.min(factor, change / before);
    const leap = iteration % LEAP_EVERY === 0 && iteration < MOST_ITERATIONS / 2 ? ratio / (1 - ratio) : 0;
    kept = next.map((value, node) => value + leap * (value - kept[node]));
    before = change;
    if (change <= SETTLED * (1 - factor) * size * next[size - 1]) break;
  }
  choose();

  const { surplus } = model;
  const below = firstIndex(size, (node) => nodes[node] > surplus + tieOf(model)) - 1;
  const own = below < 0 || surplus >= top ? -Infinity : keeping(size, raising(least));
  const paying =
    below < 0
      ? 0
      : kept.reduce(
          (most, value, node) => (node >= free && node <= below ? Math.max(most, value + surplus - nodes[node]) : most),
          0,
        );
  const pays = (node: number): boolean => node >= size || choices[node] < node;
  const levels = nodes.flatMap((held, node) => {
    const [opens, closes] = [node > 0 && pays(node - 1) && !pays(node), !pays(node) && pays(node + 1)];
    return [...(opens ? [held] : []), ...(closes ? [held] : [])];
  });
  const rescue = raising(least);
  const target =
    nodes[
      kept.reduce((up, value, node) => (value - price * nodes[node] > kept[up] - price * nodes[up] ? node : up), 0)
    ];
  const trigger = nodes[choices.findIndex((choice, node) => choice <= node)];
  return {
    value: Math.max(own, paying, raising(surplus)),
    levels,
    ...(rescue > 0 && {
      recapitalization: { trigger: Math.min(trigger, target), target, limit: target - least + rescue / price },
    }),
  };
}

/**
 * The most that any rule gives the owners under the model's reinsurance, on the mesh of a level. With `costs`, they may
 * also put capital in. No rule keeps more than the top searched: what it would lose in a year's discount on that much
 * exceeds all the gains to come.
 */
export function ceilingOf(
  model: Yearly,
  { discount }: Basis,
  level: number,
  costs?: Costs,
  landmarks: number[] = [],
): Ceiling {
  const law = resultLawOf(model, level);
  const gain = law.mean + law.shortfall(0);
  const motion = new Motion(model);
  const [factor, growth, required] = [Math.exp(-motion.discount(discount)), motion.retention, requirementOf(model)];
  const reach = (factor * (gain / motion.size + Math.max(0, growth - 1) * required)) / (1 - factor * growth);
  const top = required + Math.max(reach, law.scale / 2);
  return solveOn(model, law, nodesOf(model, law, top, level, landmarks), discount, costs);
}
