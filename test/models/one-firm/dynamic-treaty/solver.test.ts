import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import generate from "../../../../scripts/accuracy/scenarios/dynamic-treaty.js";
import { findRoot } from "../../../../src/numerics/roots.js";
import { expectClose } from "../../../close.js";
import { book, LEAST_RUIN, MOST_SURPLUS, resultOf, retentionAt, solve } from "./books.js";

const PARETO = { surplus: 3, loading: 0.4, claimRate: 2, claims: { distribution: "pareto", shape: 3, scale: 4 } };

describe("the value", () => {
  // From extrapolated midpoint and upwind schemes, each confirmed by simulation.
  test.each([
    [book("quota-share", 0.61, MOST_SURPLUS, { surplus: 1, loading: 0.6 }), 4650.645],
    [book("excess-of-loss", 0.65, MOST_SURPLUS, { surplus: 0.5 }), 3252.945],
    [book("quota-share", 0.5, MOST_SURPLUS, PARETO, { discount: 0.03 }), 1153.303],
    [book("excess-of-loss", 0.5, MOST_SURPLUS, PARETO, { discount: 0.03 }), 1295.917],
    [book("quota-share", 0.7, LEAST_RUIN, { surplus: 5 }), 0.06674963],
    [book("excess-of-loss", 0.7, LEAST_RUIN, { surplus: 5 }), 0.008170978],
  ])("matches two other schemes within its stated error, in case %#", (document, expected) => {
    const [{ value, error }] = Object.values(resultOf(document).metrics);
    expect(error).toBeLessThanOrEqual(1e-4 * value);
    expectClose(value, expected, 0, error + 5e-6 * expected);
  });

  test.each([0.5, -0.2])(
    "equals the closed forms of no cover when cover is too dear, at a loading of %f",
    (loading) => {
      const metrics = [
        "discountedSurplus",
        "capitalCost",
        "ruinTransform",
        "discountedLifetime",
        "lifetime",
        "ruinProbability",
      ];
      const document = book(
        "quota-share",
        50,
        MOST_SURPLUS,
        { loading },
        { metrics, costOfCapital: 0.06, discount: 0.1 },
      );
      const [dynamic, none] = solve({ ...document, strategies: [...document.strategies, "none"] }).results;
      expect(dynamic.action).toBe("buy no reinsurance");
      for (const metric of metrics) {
        expect(none.metrics[metric].method).toBe("exact");
        expectClose(dynamic.metrics[metric].value, none.metrics[metric].value, 1e-12, dynamic.metrics[metric].error);
      }
    },
  );

  test("keeps the whole tail of claims with an infinite variance", () => {
    const model = { surplus: 0, loading: 0.02, claims: { distribution: "pareto", shape: 1.1, scale: 1 } };
    expectClose(resultOf(book("quota-share", 1e6, LEAST_RUIN, model)).metrics.ruinProbability.value, 1 / 1.02, 1e-6);
  });

  test.each(["quota-share", "excess-of-loss"])("does not depend on the money unit under a %s", (type) => {
    const inUnits = (unit) => {
      const claims = { distribution: "empirical", values: [unit, 2 * unit, 7 * unit] };
      return (
        resultOf(book(type, 0.6, MOST_SURPLUS, { surplus: 5 * unit, claims })).metrics.discountedSurplus.value / unit
      );
    };
    for (const unit of [1e-6, 3e9]) expectClose(inUnits(unit), inUnits(1), 2e-5);
  });

  test("meets its tolerance on a few distinct claims, where the best retention moves with the surplus", () => {
    for (const type of ["quota-share", "excess-of-loss"]) {
      const model = { surplus: 5, loading: 0.3, claims: { distribution: "empirical", values: [1, 2, 7] } };
      const { warnings, verification } = resultOf(book(type, 0.4, LEAST_RUIN, model), { verify: true, paths: 40_000 });
      expect(warnings).toEqual([]);
      expect(verification.ruinProbability).toMatchObject({ method: "simulation", agrees: true });
    }
  });
});

describe("the policy", () => {
  test("on a list of claims dodges single ones, and the simulator confirms the gain over no cover", () => {
    const values = Array.from({ length: 12 }, (_, index) => 0.6 / (1 - index / 12) ** 0.4);
    const model = { surplus: 0.5, loading: 0.18, claims: { distribution: "empirical", values } };
    const document = book("quota-share", 0.6, LEAST_RUIN, model);
    const both = { ...document, strategies: [...document.strategies, "none"] };
    const [dynamic, none] = solve(both, { verify: true, paths: 400_000 }).results;
    expect(dynamic.verification.ruinProbability).toMatchObject({ agrees: true });
    expect(none.score - dynamic.score).toBeGreaterThan(0.005);
  });

  test("of Table 2.4 in Cani (2018) is no cover, then the surplus, and far out the surplus less 5.65", () => {
    const result = resultOf(book("excess-of-loss", 0.65, MOST_SURPLUS));
    expect(result.policy[0]).toEqual({ surplus: 0, retention: Infinity });
    expectClose(retentionAt(result, 0.6), 0.6, 1e-9);
    expectClose(15 - retentionAt(result, 15), 5.65, 0.05);
  });

  test("of least ruin tends to the share with the largest adjustment coefficient", () => {
    // For exponential claims that coefficient is 1/u − 1/c(u), with c(u) = (1 + θ) u − (θ − η).
    const [eta, theta] = [0.5, 0.7];
    const share = findRoot((u) => (1 + theta) * u * u - ((1 + theta) * u - theta + eta) ** 2, 0.3, 1);
    expectClose(resultOf(book("quota-share", theta, LEAST_RUIN, { surplus: 20 })).policy.at(-1).retention, share, 2e-3);
  });

  test("under the variance principle tends to the share with the largest adjustment coefficient", () => {
    const strategies = [{ type: "dynamic-quota-share", reinsurerLoading: 1, premiumPrinciple: "variance" }];
    const coefficient = (u) => 1 / u - 1 / (1.5 - (1 - u) - (1 - u) ** 2);
    const share = findRoot((u) => coefficient(u + 1e-6) - coefficient(u - 1e-6), 0.31, 1);
    const { policy } = resultOf(book("quota-share", 1, LEAST_RUIN, { surplus: 12 }, { strategies }));
    expectClose(policy.at(-1).retention, share, 2e-3);
  });
});

describe("the simulator", () => {
  test("confirms every metric of a book that loses money", () => {
    const metrics = ["discountedSurplus", "ruinTransform", "discountedLifetime", "lifetime"];
    const document = book(
      "excess-of-loss",
      0.02,
      MOST_SURPLUS,
      { surplus: 1, loading: -0.02 },
      { metrics, discount: 0.05 },
    );
    const { verification } = resultOf(document, { verify: true, paths: 20_000 });
    for (const metric of metrics)
      expect(verification[metric], metric).toMatchObject({ method: "simulation", agrees: true });
  });

  test("gives ruin by a horizon, as the one-firm solver does where no cover is bought", () => {
    const metric = "ruinProbabilityByHorizon";
    const document = book("quota-share", 50, MOST_SURPLUS, {}, { metrics: [metric], horizon: 3 });
    const { results } = solve({ ...document, strategies: [...document.strategies, "none"] }, { paths: 100_000 });
    const [dynamic, none] = results.map(({ metrics }) => metrics[metric]);
    expect([dynamic.method, none.method]).toEqual(["simulation", "numeric"]);
    expectClose(dynamic.value, none.value, 0, 4 * dynamic.error);
  });

  test("agrees with the solver on random books, and no constant retention beats the policy", () => {
    const agrees = (seed) => {
      const document = generate(seedrandom(String(seed))).scenario;
      const { results, findings } = solve(document, { verify: true, paths: 1500, seed });
      for (const check of Object.values(results[0].verification)) expect(check).toMatchObject({ agrees: true });
      for (const { values } of findings.filter((finding) => finding.values?.bestConstant))
        expect(values.gainOverConstant).toBeGreaterThan(-2e-4 * values.bestConstant);
    };
    fc.assert(fc.property(fc.nat(), agrees), { seed: 4, numRuns: 10, endOnFailure: true });
  });
});
