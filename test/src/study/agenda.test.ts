import { expect, test } from "vitest";
import { createCatalog } from "../../../catalog.js";
import { defineStrategy, frontier, optimize, parseScenario, study } from "../../../index.js";
import { callsOf } from "../../../src/study/tasks.js";

const MODEL = { type: "compound-poisson", surplus: 10, premium: 3.5, claimRate: 1 };
const BOOK = {
  model: { ...MODEL, claims: { distribution: "exponential", mean: 3 } },
  discount: 0.05,
  strategies: ["barrier", { type: "affine", beta: 0 }],
  objective: { subjectTo: { lifetime: { min: 5 } } },
};

/** Does every call as another thread would, from copies, and in the reverse order. */
function elsewhere(batch, _, take) {
  const run = callsOf(structuredClone(batch), createCatalog());
  const indices = [...batch.calls.keys()];
  for (const done of indices.reverse().map(run).reverse()) take(structuredClone(done));
}

test("a study does not depend on where its tasks run, or in what order, and their work is still counted", () => {
  const [here, there] = [undefined, elsewhere].map((pool) => {
    let spent = 0;
    return { data: study(parseScenario(BOOK), { pool, paths: 200, spend: (work) => (spent += work) }), spent };
  });
  expect(there.data).toEqual(here.data);
  expect(there.data.frontier).toEqual(frontier(parseScenario(BOOK), { sparse: true }));
  expect(there.spent).toBeGreaterThan(0.9 * here.spent);
});

test("a scenario with a plug-in stays on the calling thread", () => {
  const mine = defineStrategy({
    name: "mine",
    models: ["compound-poisson"],
    summary: "a barrier at 9",
    parameters: () => ({}),
    policy: () => ({ zones: [{ from: 9, payDownTo: 9 }] }),
  });
  const scenario = parseScenario({ ...BOOK, strategies: ["mine", "none"] }, { plugins: [mine] });
  expect(optimize(scenario, { pool: elsewhere }).results.map(({ label }) => label)).toEqual(["mine", "none"]);
});

test("a report's cross-check stops at a standard error near 0.5%, and one that is asked for goes on", () => {
  const scenario = parseScenario({
    ...BOOK,
    strategies: [{ type: "barrier", level: 15 }],
    metrics: ["dividends"],
    objective: undefined,
  });
  const [sized, full] = [study(scenario).comparison, optimize(scenario, { verify: true })].map(({ results }) => {
    const { value, error, agrees } = results[0].verification.dividends;
    expect(agrees).toBe(true);
    return error / value;
  });
  expect(sized).toBeLessThan(0.006);
  expect(sized).toBeGreaterThan(2 * full);
});
