// Ruin by a date under a short list of claims, stepped through time. The curve has a kink at each moment when the surplus
// can just pay some sum of claims, and an inversion of its transform would need thousands of terms to show them.
import { isDiscrete } from "../../../../src/distributions/atoms.js";
import { commonStep } from "../../../../src/numerics/common-step.js";
import { lagrangeBasis } from "../../../../src/numerics/lagrange.js";
import { refine, refinementError } from "../../../../src/solvers/refinement.js";
import type { CompoundPoisson } from "../../model.js";
import { type Region, speedAt } from "../../regions.js";
import type { Solved } from "../problems.js";

/** On the coarsest grid, so many steps pass between claims, and while the premium earns a mean claim. */
const FEWEST_STEPS = 4;
/** Nodes × steps × claim sizes of the finest grid, which takes some tenths of a second. */
const MOST_WORK = 6e7;
/** Three extrapolations, and so an error, take four grids, of which the last costs this many times the first. */
const FOURTH_GRID = 64;
/** What halving the step is trusted to gain, and a factor of safety. Kinks that fall among the nodes make the error erratic. */
const GAIN = { aligned: 4, other: 2 };
const SAFETY = 1.5;
/** A claim within this share of a step of the surplus equals it. */
const TIE = 1e-9;
const STENCIL = 4;
const cubic = lagrangeBasis(Float64Array.of(0, 1, 2, 3));

/** The time that a surplus takes to rise from 0 to an amount, and the amount that it reaches in a time. */
interface Climb {
  timeTo(surplus: number): number;
  reachedBy(time: number): number;
  /** Where it stays until the next claim. */
  top: number;
}

/** Undefined unless the surplus rises from 0 to one level and stays there, as under a barrier or a threshold. */
function climbOf({ surplus }: CompoundPoisson, regions: Region[]): Climb | undefined {
  const last = regions[regions.length - 1];
  const rises = ({ heading, equilibriumAtLow }: Region): boolean => heading > 0 && !equilibriumAtLow;
  const rising = rises(last) ? regions : regions.slice(0, -1);
  const stays = rises(last) || (last.lump ? last.target === last.low : surplus <= last.low);
  if (!stays || rising.length === 0 || !rising.every(rises)) return undefined;
  function within(region: Region, to: number): number {
    const atFirstSpeed = (to - region.low) / speedAt(region, region.low);
    return region.growth ? Math.log1p(Math.max(-1, region.growth * atFirstSpeed)) / region.growth : atFirstSpeed;
  }
  const timeTo = (to: number): number =>
    rising.reduce((time, region) => (to > region.low ? time + within(region, Math.min(to, region.high)) : time), 0);
  function reachedBy(time: number): number {
    const region = rising.findLast(({ low }) => timeTo(low) <= time) ?? rising[0];
    const [{ low, growth }, since] = [region, time - timeTo(region.low)];
    return low + speedAt(region, low) * (growth ? Math.expm1(growth * since) / growth : since);
  }
  return { timeTo, reachedBy, top: rising[rising.length - 1].high };
}

/** So many `even` nodes lie one step's climb apart, from 0 or just under it. One more is the top, or the end of reach. */
interface Nodes {
  even: number;
  /** The times of the climb to the first and to the last. */
  first: number;
  end: number;
  /** The node of the starting surplus. */
  own: number;
}

function nodesOf(climb: Climb, surplus: number, span: number, step: number): Nodes {
  const start = climb.timeTo(Math.min(surplus, climb.top));
  const end = Math.min(climb.timeTo(climb.top), start + span + STENCIL * step);
  const own = Math.ceil(start / step - TIE);
  const first = start - own * step;
  return { own, first, end, even: Math.floor((end - first) / step + TIE) + 1 };
}

/** One step of time, as weights on the chances of ruin at the nodes. */
interface Scheme {
  /** The chance of no claim, and the weights of a claim at the step's start and at its end. */
  noClaim: number;
  early: number;
  late: number;
  /** For each node: the chance that a claim ruins, and what the rule misses where one ceases to within the step. */
  ruinous: Float64Array;
  missed: Float64Array;
  /** Where a surplus of 0 lies, and then where each node's other claims land, up to its place in `ends`. */
  landings: Int32Array;
  shares: Float64Array;
  ends: Int32Array;
}

/**
 * The method of characteristics: in one step each node's surplus climbs to the next node, so no kink is smeared, and the
 * claims on the way are summed by the trapezoid rule.
 */
function schemeOf(model: CompoundPoisson, climb: Climb, { first, end, even }: Nodes, step: number): Scheme {
  const { values: sizes, weights } = model.claims.atoms;
  const rate = model.claimRate * model.claims.survival(0);
  const times = Float64Array.from({ length: even + 1 }, (_, node) => Math.min(end, first + node * step));
  const noClaim = Math.exp(-rate * step);
  const anyClaim = -Math.expm1(-rate * step);
  const late = anyClaim / (rate * step) - noClaim;
  const early = anyClaim - late;
  const [ruinous, missed, ends] = [new Float64Array(even + 1), new Float64Array(even + 1), new Int32Array(even + 1)];
  const landings = new Int32Array((even + 1) * sizes.length + 1);
  const shares = new Float64Array(STENCIL * landings.length);
  let count = 0;
  function land(surplus: number, chance: number): void {
    const place = (climb.timeTo(surplus) - first) / step;
    landings[count] = Math.max(0, Math.min(even - STENCIL, Math.floor(place) - 1));
    const into = cubic.at(place - landings[count], shares.subarray(STENCIL * count, STENCIL * ++count));
    for (let at = 0; at < STENCIL; at++) into[at] *= chance;
  }
  land(0, 1);
  const paidFrom = sizes.map((size) => (size > climb.top * (1 + 1e-12) ? Infinity : climb.timeTo(size)));
  for (let node = 0; node <= even; node++) {
    const surplus = climb.reachedBy(times[node]);
    for (let claim = sizes[0] === 0 ? 1 : 0; claim < sizes.length; claim++) {
      const chance = (weights[claim] * model.claimRate) / rate;
      const wait = paidFrom[claim] - times[node];
      if (wait <= TIE * step) land(surplus - sizes[claim], chance);
      else ruinous[node] += chance;
      if (wait > TIE * step && node < even && paidFrom[claim] - times[node + 1] <= TIE * step)
        missed[node] += chance * (-Math.expm1(-rate * wait) - early);
    }
    ends[node] = count;
  }
  return { noClaim, early, late, ruinous, missed, landings, shares, ends };
}

/** Takes the chances of ruin at the nodes up to `highest` one step further, with those just after a claim. */
function advance(scheme: Scheme, highest: number, ruin: Float64Array, afterClaim: Float64Array, known: Float64Array) {
  const { noClaim, early, late, ruinous, missed, landings, shares, ends } = scheme;
  // A first guess serves the claims that are too small to leave their own cell.
  for (let node = 0; node <= highest; node++) {
    const next = node < highest ? node + 1 : node;
    known[node] = noClaim * ruin[next] + late * afterClaim[next];
    ruin[node] = known[node] + early * afterClaim[next];
  }
  let survival = 1;
  for (let at = 0; at < STENCIL; at++) survival -= shares[at] * ruin[landings[0] + at];
  for (let node = 0, index = 1; node <= highest; node++) {
    let sum = ruinous[node];
    for (const end = ends[node]; index < end; index++) {
      const low = landings[index];
      const at = 4 * index;
      sum +=
        shares[at] * ruin[low] +
        shares[at + 1] * ruin[low + 1] +
        (shares[at + 2] * ruin[low + 2] + shares[at + 3] * ruin[low + 3]);
    }
    afterClaim[node] = sum;
    ruin[node] = known[node] + early * sum + missed[node] * survival;
  }
}

/** The chance of ruin by the end of each of some equal periods. */
function ruinOnGrid(model: CompoundPoisson, climb: Climb, period: number, periods: number, steps: number): number[] {
  const nodes = nodesOf(climb, model.surplus, period * periods, period / steps);
  const scheme = schemeOf(model, climb, nodes, period / steps);
  const [ruin, known] = [new Float64Array(nodes.even + 1), new Float64Array(nodes.even + 1)];
  const afterClaim = scheme.ruinous.slice();
  const chances: number[] = [];
  for (let left = steps * periods; left > 0; left--) {
    advance(scheme, Math.min(nodes.even, nodes.own + left + STENCIL), ruin, afterClaim, known);
    if ((left - 1) % steps === 0) chances.push(ruin[nodes.own]);
  }
  return chances;
}

/**
 * A figure that is `read` from the chances of ruin by the ends of equal periods, on ever finer grids. Undefined unless the
 * claims are a list, the surplus only climbs between them, and the grids can be afforded.
 */
export function ruinInTime(
  model: CompoundPoisson,
  regions: Region[],
  { period, periods, read }: { period: number; periods: number; read(chances: number[]): number },
  tolerance: number,
): Solved | undefined {
  const { claims, claimRate, surplus } = model;
  const climb = isDiscrete(claims.atoms) ? climbOf(model, regions) : undefined;
  if (!climb) return undefined;
  const shortest = Math.min(1 / claimRate, climb.timeTo(claims.mean), climb.timeTo(climb.top) / 2, period);
  const needed = Math.ceil((FEWEST_STEPS * period) / shortest);
  const workOf = (steps: number): number =>
    nodesOf(climb, surplus, period * periods, period / steps).even * steps * periods * (claims.atoms.values.length + 1);
  const isAffordable = (steps: number): boolean => FOURTH_GRID * workOf(steps) <= MOST_WORK;
  if (!isAffordable(needed)) return undefined;
  // With round numbers the date may fall on a kink. Then each claim must land on a node, or it would land beside that kink.
  const earned = period * speedAt(regions[0], 0);
  const inStep = Math.round(earned / commonStep([earned, ...claims.atoms.values], earned / needed / 8));
  const aligned = inStep * Math.ceil(needed / inStep);
  const isAligned = regions[0].growth === 0 && isAffordable(aligned);
  const fewest = isAligned ? aligned : needed;
  function* extrapolated(path: Climb): Generator<number> {
    let coarse = ruinOnGrid(model, path, period, periods, fewest);
    for (let steps = 2 * fewest; steps <= 8 * fewest || workOf(steps) <= MOST_WORK; steps *= 2) {
      const fine = ruinOnGrid(model, path, period, periods, steps);
      yield read(fine.map((chance, at) => chance + (chance - coarse[at]) / 3));
      coarse = fine;
    }
  }
  return refine(extrapolated(climb), (values) => {
    const value = values[values.length - 1];
    const error = SAFETY * refinementError(values, isAligned ? GAIN.aligned : GAIN.other) + 1e-12 * Math.abs(value);
    return { result: { value, error }, settled: error <= tolerance * value };
  })?.result;
}
