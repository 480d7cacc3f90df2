import { describe, expect, test } from "vitest";
import { parseScenario } from "../../../../index.js";
import { constraintStatuses } from "../../../../src/study/optimize/goal.js";
import { createSearcher } from "../../../../src/study/optimize/searcher.js";
import { expectClose } from "../../../close.js";
import { book, EXPONENTIAL, list, most, resultsOf } from "./scenarios.js";

// The values on lists of claims come from the exact scale function.
describe("on a list of claims", () => {
  const FIVE = [[20, 0.05, 6], list(1, 1, 1, 4, 16), 0.03, ["barrier"]] as const;

  test("a barrier peaks at a sum of two claims", () => {
    const [{ score, parameters }] = resultsOf(book(...FIVE));
    expect(parameters.level).toBe(5);
    expectClose(score, 30.889, 2e-4);
  });

  test("a barrier peaks at a claim", () => {
    const [{ score, parameters }] = resultsOf(book([1.27, 0.138, 1.05], list(1, 3.26), 0.03, ["barrier"]));
    expect(parameters.level).toBe(1);
    expectClose(score, 3.7255, 2e-4);
  });

  test("a limit that only that peak meets is feasible", () => {
    expect(resultsOf(book(...FIVE, most("lifetime", { dividends: { min: 30 } })))[0].feasible).toBe(true);
  });

  test("a group has the peaks of its firms", () => {
    const firm = { surplus: 20, loading: 0.05, claimRate: 6, claims: list(1, 1, 1, 4, 16) };
    const model = { type: "compound-poisson-group", firms: [firm, firm] };
    const [{ score }] = resultsOf({ model, discount: 0.03, strategies: ["barrier"], metrics: ["dividends"] });
    expectClose(score, 2 * 30.889, 2e-4);
  });

  test("a peak is followed as a treaty moves it", () => {
    // A free quota share of at most a half leaves half of the first book, whose best barrier is half as high.
    const strategy = { type: "barrier", reinsurance: { type: "quota-share", loading: 0.05, retained: { max: 0.5 } } };
    const [{ score }] = resultsOf(book([10, 0.05, 6], list(1, 1, 1, 4, 16), 0.03, [strategy]));
    expect(score).toBeGreaterThan((1 - 2e-4) * (30.889 / 2));
  });
});

describe("a strategy does no worse than one that it contains:", () => {
  test("with a treaty against without", () => {
    const strategy = { type: "barrier", reinsurance: { type: "quota-share", loading: 0.0832 } };
    expect(resultsOf(book([33.4, 0.0655, 1.98], list(1, 2.62, 14.8), 0.05, [strategy]))[0].score).toBeGreaterThan(
      44.14,
    );
  });

  test("a threshold against a barrier, both with a treaty", () => {
    const strategies = ["threshold", "barrier"].map((type) => ({
      type,
      reinsurance: { type: "quota-share", loading: 0.119 },
    }));
    const objective = most({ dividends: 1, ruinTransform: -5.18 });
    const [threshold, barrier] = resultsOf(book([1.5, 0.0615, 0.507], EXPONENTIAL, 0.05, strategies, objective));
    expect(threshold.score).toBeGreaterThan(-0.2797);
    expect(threshold.score).toBeGreaterThanOrEqual(barrier.score - 1e-12);
  });

  test("a threshold under a limit that only the best barrier meets", () => {
    const objective = most("lifetime", { dividends: { minShareOfBest: 1 } });
    const results = resultsOf(book([10, 0.2, 5], EXPONENTIAL, 0.05, ["barrier", "threshold"], objective));
    expect(results.map(({ feasible }) => feasible)).toEqual([true, true]);
  });

  test("a band under a limit on lifetime, where levels 0, 2.35 and 19.0688 give 1.7467", () => {
    const objective = most("dividends", { lifetime: { min: 75 } });
    const [{ score, feasible }] = resultsOf(book([4.83, 0.0526, 1.03], list(1, 1, 1, 2.35), 0.05, ["band"], objective));
    expect(feasible).toBe(true);
    expect(score).toBeGreaterThan(1.746);
  });
});

test("an entry's result is the same whichever entries were searched before it", () => {
  const scenario = parseScenario(
    book([10, 0.2, 5], EXPONENTIAL, 0.05, ["barrier", "threshold"], most("dividends", { lifetime: { min: 80 } })),
  );
  const [barrier, threshold] = scenario.entries;
  const [first, second] = [createSearcher(scenario), createSearcher(scenario)];
  const inOrder = [first.search(barrier), first.search(threshold)];
  expect([second.search(threshold), second.search(barrier)].reverse()).toEqual(inOrder);
});

test("a joint survival that rounds to 1 is still maximized", () => {
  // With equal loadings, the safest share leaves both firms equally far from ruin.
  const firms = [100, 300].map((surplus) => ({ surplus, loading: 0.3 }));
  const [{ parameters, score }] = resultsOf({
    model: { type: "shared-claims", claimRate: 1, claims: EXPONENTIAL, firms },
  });
  expect(score).toBe(1);
  expectClose(parameters.retained, 0.25, 1e-6);
});

test("a limit is met within the error of the metric and of the limit, and not beyond", () => {
  const isMet = (value: number, error = 0) => {
    const goal = {
      sense: "maximize",
      score: undefined,
      limits: [{ metric: "dividends", side: "min", limit: 10, error }],
    };
    return constraintStatuses(goal as never, { dividends: { value, error: 0.01, method: "numeric" } })[0].met;
  };
  expect([isMet(9.995), isMet(9.98), isMet(9.98, 0.015)]).toEqual([true, false, true]);
});

test("L-BFGS finds the optimum of Nelder–Mead with at most twice the work", () => {
  const objective = most("dividends", { ruinProbability: { max: 0.1171 } });
  const document = book(
    [9.72, 0.533, 0.821],
    { distribution: "pareto", shape: 3, scale: 2 },
    0.05,
    [{ type: "threshold", rate: { max: 0.652 } }],
    objective,
  );
  const [simplex, gradient] = ["nelder-mead", "lbfgs"].map((optimizer) => {
    let work = 0;
    expectClose(resultsOf(document, { optimizer, spend: (more) => (work += more) })[0].score, 0.80732, 1e-3);
    return work;
  });
  expect(gradient).toBeLessThan(2 * simplex);
});
