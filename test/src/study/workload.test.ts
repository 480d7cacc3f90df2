import { expect, test } from "vitest";
import { parseScenario } from "../../../index.js";
import { studyContextOf } from "../../../src/study/context.js";
import { workloadOf } from "../../../src/study/sensitivity/workload.js";

const RESULTS = [{ parameters: { level: 12 } }, { parameters: { level: 8, rate: 2 } }];
const LOGNORMAL = { distribution: "lognormal", mean: 3, sd: 2 };
const BY_DATE = { horizon: 5, objective: { subjectTo: { ruinProbabilityByHorizon: { max: 0.5 } } } };

function workload({ claims = LOGNORMAL as object, more = {}, options = {}, best = 0, amounts = 100, asked = {} }) {
  const model = { type: "compound-poisson", surplus: 10, premium: 3.5, claimRate: 1, claims };
  const scenario = parseScenario({ model, discount: 0.05, strategies: ["barrier", "threshold"], ...more });
  const lists = [{ amounts: new Float64Array(amounts) }];
  return workloadOf(studyContextOf(scenario, options), { results: RESULTS, best }, lists, asked);
}

test.each([
  ["closed forms", { claims: { distribution: "exponential", mean: 3 } }, ["scan", "scan"], "polish"],
  ["a cheap solver", {}, ["scan", "climb"], "polish"],
  ["ruin by a date, for one parameter", { more: BY_DATE }, ["climb", "climb"], "polish"],
  ["ruin by a date, for two", { more: BY_DATE, best: 1 }, ["climb", "climb"], "score"],
  ["simulation", { options: { method: "simulation" } }, ["climb", "climb"], "score"],
  ["any engine, if thorough", { more: BY_DATE, best: 1, asked: { thorough: true } }, ["scan", "scan"], "polish"],
])("the tornado's effort on %s is the manual's", (_, given, revisits, finish) => {
  expect(workload(given).tornado).toMatchObject({ revisits, finish });
});

test("a long list gets fewer resamples, or none, with a warning, unless their number is given", () => {
  expect(workload({ amounts: 20_000 })).toMatchObject({ samples: 200, warnings: [] });
  expect(workload({ amounts: 100_000 })).toMatchObject({ samples: 40, warnings: [expect.stringContaining("only 40")] });
  expect(workload({ amounts: 250_000 }).samples).toBe(0);
  expect(workload({ amounts: 250_000, asked: { samples: 50 } })).toMatchObject({ samples: 50, warnings: [] });
});

test("long simulations get no resamples, and no tornado in a report", () => {
  const simulated = (paths: number) => workload({ options: { method: "simulation", paths } });
  expect(simulated(100)).toMatchObject({ samples: 200, slow: false });
  expect(simulated(200_000)).toMatchObject({ samples: 0, slow: true });
});
