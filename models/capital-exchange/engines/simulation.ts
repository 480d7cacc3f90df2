import { type Engine, MONTE_CARLO_COST, type Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { Random } from "../../../src/numerics/random.js";
import { meanEstimate, withBias } from "../../../src/solvers/monte-carlo/estimates.js";
import { pathCount, simulate, stepBudget } from "../../../src/solvers/monte-carlo/simulate.js";
import type { Group, GroupPolicy } from "../model.js";
import { effortSlots, groupKernel, pathFollower, slotOf } from "./events.js";
import { withoutBarriers } from "./far-barriers.js";
import type { GroupInput } from "./group-walker.js";
import { opening } from "./opening.js";
import { payoffOf, type Quantity } from "./payoff.js";

/** Without lifetimes, a path ends when the discount factor falls to e^(−this). */
const DISCOUNTED_OUT = { full: 12, rough: 5 };
const PILOT_PATHS = 12;
/** A simulation is declined if its budget would not pay for this many paths. */
const FEWEST_PATHS = 30;
/**
 * A search must follow the same number of paths for every policy, so it prices a path at a fixed number of years. It
 * passes over policies under which more than a few paths outlast the most.
 */
const ROUGH_YEARS = { discounted: 10, lifelong: 30, most: 1000 };
const ROUGH_STOPPED = 0.02;

/** The plain data for paths that start once surplus above the barriers is dealt with, and run until all are ruined. */
export function groupInput({ firms }: Group, policy: GroupPolicy, discount: number): GroupInput & { lumps: number[] } {
  const { surpluses, lumps } = opening(
    firms.map(({ surplus }) => surplus),
    policy,
  );
  return {
    firms: firms.map(({ premium, claimRate, claims }, firm) => {
      return { premium, claimRate, claims: claims.spec, level: policy.levels[firm], surplus: surpluses[firm] };
    }),
    exchange: policy.exchange,
    discount: discount || 0,
    horizon: Infinity,
    mostClaims: Infinity,
    commonClaims: false,
    withSurplus: false,
    lumps,
  };
}

/** What to run for some metrics and what one path costs, unless that is too much. */
function design(group: Group, policy: GroupPolicy, { metrics, basis, rough, seed }: Request) {
  const base = groupInput(group, policy, basis.discount);
  const lifelong = metrics.some((metric) => metric.startsWith("lifetime"));
  const horizon = lifelong ? Infinity : DISCOUNTED_OUT[rough ? "rough" : "full"] / basis.discount;
  const input = { ...base, horizon, withSurplus: metrics.some((metric) => metric.startsWith("capitalCost")) };
  const stepsPerClaim = 1.5 + group.firms.length / 4;
  const random = new Random(`${seed}/pilot`);
  if (rough) {
    const yearly = group.firms.reduce((sum, { claimRate }) => sum + claimRate, 0);
    const common = { ...input, commonClaims: true, mostClaims: ROUGH_YEARS.most * yearly + 1e4 };
    const follow = pathFollower(common);
    let stopped = 0;
    for (let path = 0; lifelong && path < PILOT_PATHS && stopped < 2; path++) {
      stopped += follow(random)[effortSlots(group.firms.length).stopped];
    }
    const years = lifelong ? ROUGH_YEARS.lifelong : ROUGH_YEARS.discounted;
    return stopped === 2 ? undefined : { input: common, stepsPerPath: stepsPerClaim * years * yearly };
  }
  const affordable = stepBudget({ rough }) / FEWEST_PATHS / stepsPerClaim;
  let left = PILOT_PATHS * affordable;
  for (let path = 0; path < PILOT_PATHS && left > 0; path++) {
    const mostClaims = Math.ceil(Math.min(left, 4 * affordable));
    const claims = pathFollower({ ...input, mostClaims })(random)[effortSlots(group.firms.length).claims];
    left = claims < mostClaims ? left - claims : 0;
  }
  const stepsPerPath = stepsPerClaim * (affordable - left / PILOT_PATHS + 5);
  return left > 0 ? { input: { ...input, mostClaims: Math.ceil(30 * affordable) }, stepsPerPath } : undefined;
}

/** About the relative error that a simulation would reach, if one path's outcome varies by about its mean. */
export function simulationError(group: Group, policy: GroupPolicy, request: Request): number {
  const plan = design(group, policy, request);
  return plan ? 1 / Math.sqrt(pathCount(plan.stepsPerPath, request)) : Infinity;
}

function mostAYear({ premium, level }: GroupInput["firms"][number], quantity: Quantity): number {
  return quantity === "dividends" ? premium : quantity === "capitalCost" ? level : 1;
}

function simulateMetrics(group: Group, policy: GroupPolicy, request: Request): Record<string, Estimate> | undefined {
  const plan = design(group, policy, request);
  if (!plan) return undefined;
  const { input } = plan;
  const count = group.firms.length;
  const totals = simulate({ ...plan, kernel: groupKernel, task: "simulating the group" }, request);
  if (meanEstimate(totals, effortSlots(count).stopped).value > (request.rough ? ROUGH_STOPPED : 0)) return undefined;
  const estimates = request.metrics.map((metric): [string, Estimate] => {
    const { quantity, firms } = payoffOf(metric, count);
    const slot = slotOf(quantity, firms.length === 1 ? firms[0] : count, count);
    if (quantity === "lifetime") return [metric, meanEstimate(totals, slot)];
    const over = (amount: (firm: number) => number): number => firms.reduce((sum, firm) => sum + amount(firm), 0);
    const paid = quantity === "dividends";
    const most = over((firm) => mostAYear(input.firms[firm], quantity)) / input.discount;
    const outlier = paid ? over((firm) => input.firms[firm].premium / input.firms[firm].claimRate) : 0;
    const { value, error } = withBias(
      meanEstimate(totals, slot, outlier),
      most * Math.exp(-input.discount * input.horizon),
    );
    const price = quantity === "capitalCost" ? request.basis.costOfCapital : 1;
    const lump = paid ? over((firm) => input.lumps[firm]) : 0;
    return [metric, { value: lump + price * value, error: price * error, method: "simulation" }];
  });
  return Object.fromEntries(estimates);
}

/** Any number of firms, with or without an exchange, by exact simulation of their claims. */
export const groupSimulation: Engine<"compound-poisson-group"> = {
  method: "simulation",
  cost: () => MONTE_CARLO_COST,
  evaluate(group, policy, request) {
    if (policy.levels.includes(Infinity)) return withoutBarriers(groupSimulation, group, policy, request);
    const all = simulateMetrics(group, policy, request);
    if (all) return { metrics: all };
    const metrics = request.metrics.filter((metric) => !metric.startsWith("lifetime"));
    const worthTrying = !request.rough && metrics.length > 0 && metrics.length < request.metrics.length;
    const discounted = worthTrying ? simulateMetrics(group, policy, { ...request, metrics }) : undefined;
    return { metrics: discounted ?? {}, declined: "the firms live through too many claims to simulate" };
  },
};
