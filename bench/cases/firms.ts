import { writeFileSync } from "node:fs";
import { createCatalog } from "../../catalog.js";
import { refinedSurfaces } from "../../models/capital-exchange/engines/exchange-surfaces.js";
import { groupEngines } from "../../models/capital-exchange/engines/index.js";
import { payoffOf } from "../../models/capital-exchange/engines/payoff.js";
import type { Group } from "../../models/capital-exchange/model.js";
import type { Estimate } from "../../src/contracts/estimate.js";
import { evenSteps } from "../../src/numerics/even-steps.js";
import { parseScenario } from "../../src/scenario/parse.js";
import { measure } from "../../src/solvers/measure.js";
import { studyContextOf } from "../../src/study/context.js";
import { commandCost, median, type Row, ratioRow, scratchFile, timed } from "../measure.js";

const METRICS = ["dividends1", "lifetime1"];
const [GRID, PAPER_PATHS, TOLERANCE, MEGABYTES] = [21, 50_000, 1e-4, 500];
/** The places on the grid's diagonal at which the simulator is timed. */
const TIMED = [2, 10, 18];

/** The firms of section 5.2 in Albrecher and Lautscham (2015). */
function paperGroup(levels: number[]): object {
  const firm = { surplus: 5, premium: 6, claimRate: 5, claims: { distribution: "exponential", mean: 1 } };
  const model = { type: "compound-poisson-group", firms: levels.map(() => firm) };
  return { model, discount: 0.1, strategies: [{ type: "capital-exchange", levels }] };
}

/** Firm 1's dividends and lifetime at every starting point, as in the paper's Figures 3 and 4. */
function surfaceRow(levels: number[]): Row {
  const scenario = parseScenario(paperGroup(levels), { catalog: createCatalog() });
  const { firms } = scenario.model as Group;
  const [xs, ys] = levels.map((level) => evenSteps(0, level, GRID));
  const points = ys.flatMap((y) => xs.map((x) => [x, y]));
  const solve = (tolerance: number): number[] =>
    METRICS.flatMap((metric) => {
      const discount = metric === "lifetime1" ? 0 : scenario.basis.discount;
      const problem = { firms, levels, discount, payoffs: [payoffOf(metric, 2)] };
      return points.map(refinedSurfaces(problem, points, tolerance)[0].surface);
    });
  const truth = solve(TOLERANCE / 1000);
  const runs = Array.from({ length: 9 }, () => timed(() => solve(TOLERANCE)));
  const solver = median(runs.map(({ seconds }) => seconds));
  const error = Math.max(...runs[0].value.map((value, index) => Math.abs(value / truth[index] - 1)));

  const request = { ...studyContextOf(scenario).request, metrics: METRICS, paths: PAPER_PATHS };
  const samples = TIMED.map((place) => {
    const model = {
      ...(scenario.model as Group),
      firms: firms.map((firm, at) => ({ ...firm, surplus: [xs, ys][at][place] })),
    };
    return timed(() => measure(groupEngines, model, { levels, exchange: true }, request, ["simulation"])).seconds;
  });
  const simulator = median(samples) * points.length;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  return {
    name: `Capital-exchange surfaces, barriers ${levels.join(" and ")}, in process`,
    measured: `${(simulator / solver).toFixed(0)} × our simulator (${(1000 * solver).toFixed(0)} ms, worst error ${error.toExponential(0)}, against ${simulator.toFixed(0)} s from ${TIMED.length} of ${points.length} points timed), ${megabytes.toFixed(0)} MB`,
    target: `1,000 ×, 1e-4, ${MEGABYTES} MB`,
    met: simulator >= 1000 * solver && error <= TOLERANCE && megabytes <= MEGABYTES,
  };
}

/** A whole `evaluate`, in which every metric must also state an error within a relative limit. */
function commandRow(name: string, args: string[], most: number, limit: number): Row {
  const cost = commandCost(["evaluate", ...args, "--json"]);
  const estimates: Estimate[] = Object.values(JSON.parse(cost.output).results[0].metrics);
  const worst = Math.max(...estimates.map(({ value, error }) => error / value));
  const row = ratioRow(name, cost, most, MEGABYTES);
  return {
    name,
    measured: `${row.measured}, stated error ${worst.toExponential(0)}`,
    target: `${row.target}, ${limit.toExponential()}`,
    met: row.met && worst <= limit,
  };
}

function tenFirms(): Row {
  const file = scratchFile("ten.json");
  writeFileSync(file, JSON.stringify(paperGroup(new Array(10).fill(5))));
  return commandRow("Ten firms: each one's dividends and lifetime, by simulation", [file], 140, 0.01);
}

export default function measureFirms(): Row[] {
  const pushBottom = ["examples/push-bottom.yaml", "--set", "strategies=[push-bottom]"];
  return [
    ...[1, 5, 20].map((level) => surfaceRow([5, level])),
    commandRow("Push-bottom at correlation 0.5, with its gain", pushBottom, 18, TOLERANCE),
    tenFirms(),
  ];
}
