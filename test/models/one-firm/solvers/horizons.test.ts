import { describe, expect, test } from "vitest";
import { evaluate, parseScenario } from "../../../../index.js";
import { ruinByTimes } from "../../../../models/one-firm/solvers/index.js";
import {
  horizonFunctionals,
  horizonNeeds,
  longestShared,
} from "../../../../models/one-firm/solvers/numeric/horizons.js";
import { ruinInTime } from "../../../../models/one-firm/solvers/numeric/ruin-in-time.js";
import { solveOnMeshes } from "../../../../models/one-firm/solvers/numeric/solve-on-meshes.js";
import { reachableRegions } from "../../../../models/one-firm/solvers/reachable.js";
import { normalCdf } from "../../../../src/numerics/special.js";
import { expectClose } from "../../../close.js";
import { BASIS, barrier, brownian, gap, measured, poisson } from "../simulation/setup.js";
import { type LatticeFirm, ruinByYears } from "./characteristics.js";

const WORST = "worstYearRuinProbability";
const FULL = { tolerance: 1e-4, rough: false };

/** The inverse Gaussian law of the time at which a Brownian surplus of volatility 1 is ruined. */
function passage(surplus: number, drift: number, time: number): number {
  const score = (speed: number): number => (speed * time - surplus) / Math.sqrt(time);
  return normalCdf(score(-drift)) + Math.exp(-2 * drift * surplus) * normalCdf(score(drift));
}

function sweepsTaken(model, zones, needs, tasks): number {
  let sweeps = 0;
  const counters = new Map();
  function counted(sweep) {
    const counter = (...terms) => {
      sweeps++;
      return sweep(...terms);
    };
    if (!counters.has(sweep)) counters.set(sweep, counter);
    return counters.get(sweep);
  }
  const watched = tasks.map((task) => (sweep) => task(counted(sweep)));
  solveOnMeshes(model, reachableRegions(model, { zones }), needs, watched, FULL);
  return sweeps;
}

function worstOf(model, zones, horizon: number, method: "numeric" | "simulation") {
  return measured(model, zones, [WORST], { basis: { ...BASIS, horizon }, paths: 40_000 }, method);
}

describe("ruin by many times at once", () => {
  test("follows the inverse Gaussian law, in the order asked", () => {
    const times = [40, 0.3, 1, 4, 10, 2.5, 1];
    ruinByTimes(brownian({ surplus: 1, drift: 0.5, volatility: 1 }), { zones: [] }, times, FULL).forEach(
      (chance, at) => {
        expectClose(chance.value, passage(1, 0.5, times[at]), 0, chance.error);
        expect(chance.error).toBeLessThan(1e-4 * chance.value);
      },
    );
  });

  test.each([
    ["a smooth law", poisson({ claimRate: 30, premium: 100, surplus: 60 }), 80],
    ["a few claim sizes", poisson({ premium: 5.98, surplus: 3 }, { kind: "empirical", values: [1, 1, 1, 4, 16] }), 5],
  ])("agrees with one time after another, for %s", (_, model, level) => {
    const times = [1, 3, 10];
    ruinByTimes(model, { zones: barrier(level) }, times, FULL).forEach((chance, at) => {
      const changes = { basis: { ...BASIS, horizon: times[at] }, tolerance: 1e-5 };
      const alone = measured(model, barrier(level), ["ruinProbabilityByHorizon"], changes, "numeric").metrics;
      expect(Math.abs(gap(chance, alone.ruinProbabilityByHorizon))).toBeLessThan(1);
    });
  });

  test("takes under three times as many sweeps for ten years as for the last alone", () => {
    const model = poisson({ claimRate: 30, premium: 100, surplus: 60 });
    const [all, last] = [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10], [10]].map((times) => {
      expect(new Set(longestShared(model, times))).toEqual(new Set([10]));
      const tasks = horizonFunctionals(times, FULL.tolerance);
      return sweepsTaken(model, barrier(80), horizonNeeds(10), tasks);
    });
    expect(all).toBeLessThan(3 * last);
  });
});

describe("ruin by a date under a short list of claims", () => {
  const BY_DATE = "ruinProbabilityByHorizon";
  const firmOf = ({ claims, barrier: _, ...rest }: LatticeFirm, unit = 1) =>
    poisson(
      { ...rest, surplus: unit * rest.surplus, premium: unit * rest.premium },
      { kind: "empirical", values: claims.map((claim) => unit * claim) },
    );
  // On each of these an inversion alone misses by 0.1% to 1.6%, and sees next to none of it.
  const FIRMS: [LatticeFirm, number][] = [
    [{ surplus: 7, barrier: 12, premium: 3, claimRate: 1.3, claims: [2] }, 10],
    [{ surplus: 36, barrier: 46, premium: 46, claimRate: 8.67, claims: [4] }, 3],
    [{ surplus: 60, barrier: 111, premium: 57, claimRate: 6.36, claims: [12, 6, 9, 3, 3, 9, 12] }, 1],
    [{ surplus: 63, barrier: 97, premium: 45, claimRate: 2.58, claims: [2, 4, 14, 24, 22] }, 1],
  ];

  test("is Takács's sum for claims of one size and no capital", () => {
    // Without capital, survival to t is E (ct − S)⁺ / ct.
    const [earned, claims] = [3 * 2.1, 2.2 * 2.1];
    let survival = 0;
    for (let count = 0, chance = Math.exp(-claims); count < earned; chance *= claims / ++count)
      survival += (chance * (earned - count)) / earned;
    const model = poisson({ surplus: 0, premium: 3, claimRate: 2.2 }, { kind: "empirical", values: [1] });
    const { value, error } = measured(model, [], [BY_DATE], { basis: { ...BASIS, horizon: 2.1 } }, "numeric").metrics[
      BY_DATE
    ];
    expectClose(value, 1 - survival, 0, error);
    expect(error).toBeLessThan(1e-4 * value);
  });

  test.each(FIRMS)("meets its tolerance, and its error covers the truth, for %j", (firm, horizon) => {
    const chances = ruinByYears(firm, horizon, Math.ceil(24 / Math.max(...firm.claims)));
    const worst = Math.max(...chances.map((by, year) => 1 - (1 - by) / (1 - (chances[year - 1] ?? 0))));
    const zones = barrier(0.37 * firm.barrier);
    const { metrics, warnings } = measured(
      firmOf(firm, 0.37),
      zones,
      [BY_DATE, WORST],
      { basis: { ...BASIS, horizon } },
      "numeric",
    );
    expectClose(metrics[BY_DATE].value, chances[horizon - 1], 1e-6, metrics[BY_DATE].error);
    expectClose(metrics[WORST].value, worst, 1e-6, metrics[WORST].error);
    expect(warnings).toEqual([]);
  });

  test.each(FIRMS)("has the ripple in its error where it is inverted, for %j", (firm, horizon) => {
    const [{ value, error }] = ruinByTimes(firmOf(firm), { zones: barrier(firm.barrier) }, [horizon], {
      ...FULL,
      tolerance: 1e-3,
    });
    expectClose(value, ruinByYears(firm, horizon, 4)[horizon - 1], 0, error);
    expect(error).toBeLessThan(0.1 * value);
  });

  test.each([
    ["interest under a barrier", 0.08, barrier(14)],
    ["a threshold", 0, [{ from: 6, rate: 4 }]],
    ["a share of the surplus, which never reaches its top", 0, [{ from: 5, rate: 0, share: 1.1 }]],
  ])("is stepped through time to the inversion's value where there is no ripple, with %s", (_, interest, zones) => {
    const values = Array.from({ length: 12 }, (__, at) => Math.sqrt(0.3 + 1.7 * at));
    const model = poisson({ surplus: 7.3, premium: 14, claimRate: 4, interest }, { kind: "empirical", values });
    const regions = reachableRegions(model, { zones });
    const [inverted] = solveOnMeshes(model, regions, horizonNeeds(3), horizonFunctionals([3], 1e-5), FULL);
    const stepped = ruinInTime(model, regions, { period: 3, periods: 1, read: ([chance]) => chance }, 1e-4);
    expectClose(stepped.value, inverted.value, 1e-4);
  });
});

describe("ruin in the worst year", () => {
  test("is 4.40988% for gamma claims under a barrier at the start", () => {
    // From ruin by each year's end, confirmed by an independent simulation.
    const claims = { distribution: "gamma", shape: 4, mean: 2 };
    const model = { type: "compound-poisson", surplus: 18, loading: 0.1, claimRate: 5, claims };
    const document = {
      model,
      discount: 0.08,
      horizon: 5,
      strategies: [{ type: "barrier", level: 18 }],
      metrics: [WORST],
    };
    const { value, method } = evaluate(parseScenario(document)).results[0].metrics[WORST];
    expectClose(value, 0.0440988, 1e-5);
    expect(method).toBe("numeric");
  });

  test.each([
    ["the first", 1, 0.5, 5],
    ["a middle one", 4, 0.2, 30],
    ["the last whole one", 6, -0.5, 7.9],
  ])("follows the inverse Gaussian law when it is %s", (_, surplus, drift, horizon) => {
    const by = (year: number): number => year && passage(surplus, drift, year);
    const yearly = Array.from(
      { length: Math.floor(horizon) },
      (__, year) => (by(year + 1) - by(year)) / (1 - by(year)),
    );
    const model = brownian({ surplus, drift, volatility: 1 });
    const { metrics, warnings } = worstOf(model, [], horizon, "numeric");
    expectClose(metrics[WORST].value, Math.max(...yearly), 0, metrics[WORST].error);
    expect(warnings).toEqual([]);
    const simulated = worstOf(model, [], horizon, "simulation").metrics[WORST];
    expect(Math.abs(gap(simulated, metrics[WORST]))).toBeLessThan(3);
    expect(simulated.error).toBeLessThan(0.08 * simulated.value);
  });

  test("is not spoilt by years that the firm hardly ever reaches", () => {
    // Under a barrier at 0 the first claim ruins, so every year is alike.
    for (const method of ["numeric", "simulation"] as const) {
      const { value, error } = worstOf(poisson({ surplus: 0 }), barrier(0), 60, method).metrics[WORST];
      expectClose(value, 1 - Math.exp(-1), 0, method === "numeric" ? 1e-4 : 0.01);
      expect(Math.abs(value - (1 - Math.exp(-1)))).toBeLessThan(3 * error);
    }
  });

  test.each(["numeric", "simulation"] as const)("needs a whole year, by %s", (method) => {
    expect(worstOf(poisson(), [], 0.5, method).declined).toBe(
      "a horizon of under a year holds no whole year to be the worst",
    );
  });

  test("under a dynamic treaty too dear to buy, is that of the firm alone", () => {
    const model = {
      type: "compound-poisson",
      surplus: 8,
      loading: 0.2,
      claimRate: 5,
      claims: { distribution: "exponential", mean: 1 },
    };
    const strategies = [{ type: "none" }, { type: "dynamic-quota-share", reinsurerLoading: 1000 }];
    const document = {
      model,
      discount: 0.1,
      horizon: 4,
      strategies,
      metrics: [WORST],
      objective: { maximize: "discountedSurplus" },
    };
    const [alone, covered] = evaluate(parseScenario(document), { paths: 40_000 }).results.map(
      ({ metrics }) => metrics[WORST],
    );
    expect([alone.method, covered.method]).toEqual(["numeric", "simulation"]);
    expect(Math.abs(gap(covered, alone))).toBeLessThan(3);
  });
});
