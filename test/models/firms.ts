import fc from "fast-check";
import seedrandom from "seedrandom";
import { expect } from "vitest";
import { evaluate, parseScenario } from "../../index.js";
import { measureEntry, studyContextOf } from "../../src/study/context.js";

/** A firm of section 5.2 in Albrecher and Lautscham (2015). */
export function paperFirm(surplus) {
  return { surplus, premium: 6, claimRate: 5, claims: { distribution: "exponential", mean: 1 } };
}

export function group(firms, strategies, rest = {}) {
  return { model: { type: "compound-poisson-group", firms }, discount: 0.1, strategies, ...rest };
}

/** Each firm is [surplus, drift, volatility]. */
export function pair(first, second, correlation, strategies) {
  const firms = [first, second].map(([surplus, drift, volatility]) => ({ surplus, drift, volatility }));
  return { model: { type: "brownian-pair", firms, correlation }, strategies };
}

export function metricsOf(document, options = {}) {
  return evaluate(parseScenario(document), options).results[0].metrics;
}

/** The metrics of a first strategy whose parameters are all given, without the advice that `evaluate` works out besides. */
export function plainMetrics(document, options = {}) {
  const scenario = parseScenario(document);
  const [entry] = scenario.entries;
  return measureEntry(studyContextOf(scenario, options), entry, entry.given, scenario.metrics).metrics;
}

export function findingOf({ findings }, topic) {
  return findings.find((finding) => finding.topic === topic);
}

/** Over seeded random scenarios, no gap between solver and simulator is beyond chance, and nor is their mean square. */
export function expectAgreement(generate, keep, numRuns, paths) {
  const gaps = [];
  const property = fc.property(fc.noBias(fc.noShrink(fc.nat())), (seed) => {
    const { scenario } = generate(seedrandom(String(seed)));
    fc.pre(keep(scenario));
    const solved = plainMetrics(scenario, { tolerance: 1e-3 });
    const simulated = plainMetrics(scenario, { method: "simulation", paths, seed });
    for (const [name, { value, error }] of Object.entries(simulated)) {
      expect(solved[name].method).not.toBe("simulation");
      const gap =
        value === solved[name].value ? 0 : (value - solved[name].value) / Math.hypot(error, solved[name].error);
      expect(Math.abs(gap), `${name} in ${JSON.stringify(scenario)}`).toBeLessThan(4);
      gaps.push(gap);
    }
  });
  fc.assert(property, { seed: 2015, numRuns });
  expect(gaps.length).toBeGreaterThan(numRuns);
  expect(gaps.reduce((sum, gap) => sum + gap * gap, 0) / gaps.length).toBeLessThan(1.8);
}
