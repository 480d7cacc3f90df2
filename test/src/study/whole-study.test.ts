import { expect, test } from "vitest";
import { parseScenario, study } from "../../../index.js";
import { contradictionsIn } from "./contradictions.js";
import { randomScenario } from "./random-scenarios.js";

/** Quick ones that between them have each model, a requirement, a shortfall, fresh capital, quotes, lines and resamples.
 * The first is short by a hundredth of its surplus, which the engines' errors could hide. */
const USUAL = [42, 54, 56, 74, 79, 97, 99, 120];
/** `STUDIES=200` takes the first 200 scenarios instead. */
const INDICES = process.env.STUDIES ? [...new Array(Number(process.env.STUDIES)).keys()] : USUAL;

function studied(index: number) {
  const { document, files } = randomScenario(index);
  const scenario = parseScenario(document, { readFile: (name) => new TextEncoder().encode(files[name]) });
  return { scenario, found: study(scenario, { tolerance: 1e-3, paths: 1000, samples: 19 }) };
}

test.each(INDICES)(
  "the findings of random scenario %i agree with its results and with each other",
  (index) => {
    const { scenario, found } = studied(index);
    expect(contradictionsIn(found, scenario), JSON.stringify(scenario.document)).toEqual([]);
  },
  600_000,
);

test("a study whose winner is swapped for today's policy is caught", () => {
  const { scenario, found } = studied(88);
  const swapped = { ...found, comparison: { ...found.comparison, best: 0 } };
  expect(contradictionsIn(swapped, scenario)).toEqual(
    expect.arrayContaining(["a feasible result beats it", "the tornado starts from another score"]),
  );
});
