import { expect, test } from "vitest";
import { parseScenario, study } from "../../../index.js";
import { expectClose } from "../../close.js";
import { pair, solve } from "./pairs.js";

const verdictOf = ({ findings }) => findings.find(({ topic }) => topic === "agreement");

test("the safest share is the one that Seal's formula gives, and the advice is to enter", () => {
  const comparison = solve(pair([6, 0.4], [4, 0.1], undefined));
  expectClose(comparison.results[0].parameters.retained, 0.9309, 0, 1e-3);
  expectClose(comparison.results[0].score, 0.883821, 1e-6);
  const { text, values } = verdictOf(comparison);
  expect(text).toMatch(/^Enter the agreement/);
  expectClose(values.insurerAlone, Math.exp((-0.4 * 6) / 1.4) / 1.4, 1e-12);
});

test("with equal loadings the safest share is the insurer's share of the capital, for any claim law", () => {
  const claims = { distribution: "empirical", values: [0.2, 0.5, 0.5, 3] };
  expectClose(solve(pair([7, 0.2], [3, 0.2], undefined, claims)).results[0].parameters.retained, 0.7, 0, 1e-3);
});

test("a share that overloads the reinsurer is advised against", () => {
  expect(verdictOf(solve(pair([6, 0.4], [4, 0.1], 0.3))).text).toMatch(/^Do not enter/);
});

test.each([[[0, 0.1]], [[50, 0]]])("nothing is ceded to a reinsurer with surplus and loading %j", (reinsurer) => {
  const comparison = solve(pair([6, 0.4], reinsurer, undefined));
  expect(comparison.results[0].parameters.retained).toBe(1);
  expect(verdictOf(comparison).text).toMatch(/^No agreement/);
});

test("the figure puts the joint ruin probability between the larger of the firms' own and their sum", () => {
  const { figures } = study(parseScenario(pair([6, 0.4], [4, 0.1], undefined)), { verify: false });
  const figure = figures.find(({ id }) => id === "ruin-against-share");
  if (figure.kind !== "lines") throw new Error("the figure is not drawn as lines");
  const [joint, insurer, reinsurer] = figure.series.map(({ points }) => points.map(([, ruin]) => ruin));
  expect(joint.length).toBeGreaterThan(50);
  joint.forEach((ruin, index) => {
    expect(ruin).toBeGreaterThanOrEqual(Math.max(insurer[index], reinsurer[index]) - 1e-14);
    expect(ruin).toBeLessThanOrEqual(insurer[index] + reinsurer[index] + 1e-14);
  });
});
