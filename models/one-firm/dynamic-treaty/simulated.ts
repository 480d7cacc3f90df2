import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { meanEstimate, scaled, shareEstimate } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { simulate } from "../../../src/solvers/monte-carlo/simulate.js";
import { netOfTreaty } from "../net-of-treaty.js";
import { flowScale } from "../scales.js";
import { simulatedWorstYear, WORST_YEAR, yearsWithin } from "../worst-year.js";
import { discountedKernel, eventualKernel, horizonKernel, LIVED, ROULETTE, RUIN, RUINED, SURPLUS } from "./kernels.js";
import { type Market, netPremium, profitAt, retainedOutgo, type Schedule } from "./schedule.js";
import { type ScheduleTable, tabulated } from "./walker.js";

/** A claim costs about this many of the simulation frame's steps, since its cell is searched for. */
const STEPS_PER_CLAIM = 5;
/** Longer paths would make even the least number of them take minutes. */
const MOST_CLAIMS = 3e6;

interface Trial {
  market: Market;
  beyond: number;
  table: ScheduleTable;
  request: Request;
}

type Experiment = (trial: Trial) => Record<string, Estimate>;

function run<Input>(kernel: Kernel<Input>, input: Input, claims: number, request: Request) {
  if (!(claims <= MOST_CLAIMS)) return undefined;
  return simulate(
    { kernel, input, stepsPerPath: STEPS_PER_CLAIM * (claims + 2), task: "simulating the treaty" },
    request,
  );
}

const discounted: Experiment = ({ market, table, request }): Record<string, Estimate> => {
  const { discount, costOfCapital } = request.basis;
  const claims = ((1 - Math.log(ROULETTE)) * table.claimRate) / discount;
  const totals = run(discountedKernel, { table, discount }, claims, request);
  if (!totals) return {};
  // A ruin too rare to be seen would forfeit about the whole value; a survival too rare would earn a lucky run's.
  const rareSurplus = flowScale(market.model, request.basis) / discount ** 2;
  const discountedSurplus = meanEstimate(
    totals,
    SURPLUS,
    Math.max(rareSurplus, totals.sums[2 * SURPLUS] / totals.paths),
  );
  const ruinTransform = meanEstimate(totals, RUIN, 1);
  return {
    discountedSurplus,
    capitalCost: scaled(discountedSurplus, costOfCapital),
    ruinTransform,
    discountedLifetime: scaled(ruinTransform, -1 / discount, 1 / discount),
  };
};

const byHorizon: Experiment = ({ table, request }): Record<string, Estimate> => {
  const { horizon } = request.basis;
  const whole = yearsWithin(horizon);
  const years = typeof whole === "string" ? 0 : whole;
  const totals = run(horizonKernel, { table, horizon, years }, table.claimRate * horizon, request);
  if (!totals) return {};
  const { sums, paths } = totals;
  return {
    ruinProbabilityByHorizon: shareEstimate(sums[RUINED], paths),
    ...(years > 0 && { [WORST_YEAR]: simulatedWorstYear(sums.subarray(RUINED + 1), paths) }),
  };
};

/** About the claims that come while the surplus crosses the schedule, its start and a claim at the top's trend. */
function claimsToCross({ market, beyond, table }: Trial, extra: number): number {
  return (table.claimRate * (table.nodes[table.nodes.length - 1] + extra)) / Math.abs(profitAt(market, beyond));
}

const lifetime: Experiment = (trial): Record<string, Estimate> => {
  const { market, table, request } = trial;
  const claims = claimsToCross(trial, table.surplus + market.model.claims.mean);
  const totals = run(horizonKernel, { table, horizon: Infinity, years: 0 }, claims, request);
  return totals ? { lifetime: meanEstimate(totals, LIVED) } : {};
};

const eventual: Experiment = (trial): Record<string, Estimate> => {
  const { market, beyond, table, request } = trial;
  const { claims } = netOfTreaty(market.model, market.treaty, beyond);
  const fall = retainedOutgo(market, beyond) / netPremium(market, beyond);
  const input = { table, retained: claims.spec, fall };
  const totals = run(eventualKernel, input, claimsToCross(trial, claims.mean), request);
  return totals ? { ruinProbability: shareEstimate(totals.sums[0], totals.paths) } : {};
};

const EXPERIMENTS: [string[], Experiment][] = [
  [["discountedSurplus", "capitalCost", "ruinTransform", "discountedLifetime"], discounted],
  [["ruinProbabilityByHorizon", WORST_YEAR], byHorizon],
  [["lifetime"], lifetime],
  [["ruinProbability"], eventual],
];

/** Some metrics that are not degenerate, from paths that follow a schedule. Those whose paths are too long are missing. */
export function simulatedUnder(
  market: Market,
  schedule: Schedule,
  metrics: string[],
  request: Request,
): Record<string, Estimate> {
  const trial = { market, beyond: schedule.beyond, table: tabulated(market, schedule), request };
  const wanted = EXPERIMENTS.filter(([names]) => names.some((name) => metrics.includes(name)));
  return Object.assign({}, ...wanted.map(([, experiment]) => experiment(trial)));
}
