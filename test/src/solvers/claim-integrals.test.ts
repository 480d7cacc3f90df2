import { expect, test } from "vitest";
import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import { distribution } from "../../../src/distributions/index.js";
import { integrate, legendre } from "../../../src/numerics/gauss-legendre.js";
import { claimBlocks } from "../../../src/solvers/claim-integrals/claim-blocks.js";
import { plainBlocks } from "../../../src/solvers/claim-integrals/plain-blocks.js";
import { tabulatedClaims } from "../../../src/solvers/claim-integrals/tabulated-claims.js";
import { vectorBlocks } from "../../../src/solvers/claim-integrals/vector-blocks.js";
import { expectClose } from "../../close.js";

const NODES = [0, 0.01, 0.7, 3, 3.2, 9, 9];
const list: DistributionSpec = { kind: "empirical", values: [0.4, 1, 1, 2.5, 6, 20] };

/** The integral over [0, 1] of a function that is smooth between some places. */
function piecewise(f: (x: number) => number, places: number[]): number {
  const ends = [0, ...places.filter((x) => x > 0 && x < 1).sort((a, b) => a - b), 1];
  return ends.slice(1).reduce((sum, to, at) => sum + integrate(f, ends[at], to, 12), 0);
}

test.each<[string, DistributionSpec]>([
  ["a density", { kind: "gamma", shape: 2, scale: 1.5 }],
  ["a list", list],
  ["a list under a treaty", { kind: "capped", of: { kind: "scaled", of: list, factor: 0.6 }, limit: 2.9 }],
  ["a list with a tail", { kind: "tail", of: list, above: 2, shape: 0.5, scale: 4 }],
])("the blocks of %s are its survival function's double integrals", (_, spec) => {
  const { survival, atoms, edges } = distribution(spec);
  const kinks = [0, ...atoms.values, ...edges];
  const { starts, entries } = claimBlocks(
    distribution(spec),
    Float64Array.from(NODES),
    new Int32Array(NODES.length - 1),
  );
  expect(starts.at(-1)).toBe(21);
  for (let target = 0; target < NODES.length - 1; target++) {
    for (let source = 0; source <= Math.min(target, 4); source++) {
      const [from, width, low, span] = [
        NODES[target],
        NODES[target + 1] - NODES[target],
        NODES[source],
        NODES[source + 1] - NODES[source],
      ];
      const outer = kinks.flatMap((size) => [low, low + span].map((end) => (end + size - from) / width));
      const loss = (term: number, x: number): number => {
        if (term === 0) return survival(x - low);
        const slope = (z: number): number =>
          x > low + span * z ? survival(x - low - span * z) * legendre(term, z)[term - 1] : 0;
        return piecewise(
          slope,
          kinks.map((size) => (x - size - low) / span),
        );
      };
      for (let entry = 0; entry < 16; entry++) {
        const [term, order] = [entry >> 2, entry & 3];
        const expected = piecewise((s) => loss(term, from + width * s) * legendre(4, s)[order], outer);
        expectClose(entries[16 * (starts[target] + source) + entry], expected, 0, 1e-11);
      }
    }
  }
});

test.each<[string, DistributionSpec]>([
  ["a density", { kind: "gamma", shape: 2, scale: 1.5 }],
  ["a list with a tail", { kind: "tail", of: list, above: 2, shape: 0.5, scale: 4 }],
])("the blocks of %s do not depend on what was asked before, and rough ones are near", (_, spec) => {
  const blocksOf = (law, nodes, rough = false) =>
    claimBlocks(distribution(law), Float64Array.from(nodes), new Int32Array(nodes.length - 1), rough).entries.slice(
      0,
      16 * 21,
    );
  const fresh = blocksOf({ ...spec }, NODES);
  const rough = blocksOf(spec, NODES, true);
  blocksOf(spec, [0, 1, 1e9]);
  expect(blocksOf(spec, NODES)).toEqual(fresh);
  expect(blocksOf(spec, NODES, true)).toEqual(rough);
  expect(rough).not.toEqual(fresh);
  fresh.forEach((entry, at) => {
    expectClose(rough[at], entry, 0, 1e-5);
  });
});

test("the vector code agrees with plain JavaScript, as tables take turns and its memory grows", () => {
  const laws: DistributionSpec[] = [
    list,
    { kind: "lognormal", meanlog: 0, sdlog: 1.5 },
    { kind: "tail", of: list, above: 2, shape: 0.5, scale: 4 },
  ];
  for (const [turn, cells] of [5, 40, 1, 150, 12, 12].entries()) {
    const nodes = Float64Array.from(
      { length: cells + 1 },
      (_, node) => (30 * (node - (node > 3 ? 1 : 0)) ** 2) / cells ** 2,
    );
    const lowest = Int32Array.from({ length: cells }, (_, cell) => (cell === 7 ? 8 : Math.max(0, cell - 25)));
    const { table } = tabulatedClaims(distribution(laws[turn % 3]), 100);
    const starts = claimBlocks(distribution(list), nodes, lowest).starts;
    const assembly = {
      table,
      factor: 0.7,
      largest: Math.min(table.end, 25),
      nodes,
      lowest,
      starts,
      rough: turn % 2 === 1,
    };
    const [found, expected] = [vectorBlocks(assembly), plainBlocks(assembly)];
    expect(found.length).toBe(16 * starts[cells]);
    expect(expected.reduce((most, entry, at) => Math.max(most, Math.abs(entry - found[at])), 0)).toBeLessThan(1e-12);
  }
});
