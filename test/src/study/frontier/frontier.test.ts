import { expect, test } from "vitest";
import { evaluate, frontier, parseScenario } from "../../../../index.js";
import { book, list } from "../optimize/scenarios.js";

/** No rival is as good on `x` and better on `y` by more than a share. `sign` is +1 when more of `x` is wanted. */
function expectUndominated(document, [x, y]: string[], sign: number, rivals: object[], share: number): void {
  const [{ points }] = frontier(parseScenario(document), { x, y }).curves;
  const { results } = evaluate(parseScenario({ ...document, strategies: rivals, metrics: [x, y] }));
  expect(points.length).toBeGreaterThan(8);
  for (const { metrics, parameters } of points) {
    const asGood = results.filter((rival) => sign * (rival.metrics[x].value - metrics[x].value) >= 0);
    const best = Math.max(...asGood.map((rival) => rival.metrics[y].value));
    expect(best - metrics[y].value, JSON.stringify(parameters)).toBeLessThanOrEqual(share * Math.abs(metrics[y].value));
  }
}

test("no point of a layer's frontier is beaten by a full stop-loss", () => {
  const loss = { distribution: "pareto", shape: 3, scale: 200 };
  const model = { type: "annual-loss", loss, loading: 0.2, reinsurerLoading: 0.3, confidence: 0.99 };
  const rivals = Array.from({ length: 60 }, (_, index) => ({ type: "stop-loss", retention: 4 * index }));
  expectUndominated(
    { model, costOfCapital: 0.06, strategies: ["bounded-stop-loss"] },
    ["retainedTvar", "profit"],
    -1,
    rivals,
    1e-4,
  );
});

test("on a list of claims, no point of a barrier's frontier is beaten by a whole level", () => {
  const rivals = Array.from({ length: 50 }, (_, level) => ({ type: "barrier", level }));
  expectUndominated(
    book([20, 0.05, 6], list(1, 1, 1, 4, 16), 0.03, ["barrier"]),
    ["lifetime", "dividends"],
    1,
    rivals,
    2e-4,
  );
});

test("a threshold's frontier finds the thin range of rates that give a long life", () => {
  const rivals = [0.3, 0.4, 0.5, 0.7].map((rate) => ({ type: "threshold", level: 0, rate }));
  const document = book([18, 0.042, 2.1], list(1, 1, 1, 2.05, 8.72, 10.6), 0.054, ["threshold"]);
  expectUndominated(document, ["lifetime", "dividends"], 1, rivals, 2e-4);
});
