import { firstIndex } from "../numerics/first-index.js";
import { smoothPolynomial } from "../numerics/smooth-polynomial.js";
import type { Distribution } from "./distribution.js";

/**
 * The masses of the nodes 0, 1, … when each amount is split between its two neighbours, which keeps the mean. `excess` is
 * the expected excess over an amount, up to a constant. What lies beyond the nodes is left out.
 */
export function splitBetweenNodes(
  mass: number,
  excess: (amount: number) => number,
  step: number,
  nodes: number,
): Float64Array {
  const masses = new Float64Array(nodes);
  for (let node = 0, reaching = mass, last = excess(0); node < nodes && (reaching !== 0 || last !== 0); node++) {
    const next = excess((node + 1) * step);
    const beyond = (last - next) / step;
    masses[node] = reaching - beyond;
    reaching = beyond;
    last = next;
  }
  return masses;
}

/** Claims rounded to the nodes of a grid, as `compoundMasses` takes them: the yearly number above each node from −1. */
export interface RoundedClaims {
  /** Each claim is split between its two neighbouring nodes. That keeps the mean, and adds variance. */
  keepingMean: Float64Array;
  /** Two further nodes take small negative shares, as in Fromm's (1968) scheme. That keeps the variance too. */
  keepingVariance: Float64Array;
}

/** A polynomial costs as many calls of the law as this many cells do. */
const SHORTEST_RUN = 8;
/** What a polynomial may miss of the survival function, as a share of it. */
const TOLERANCE = 5e-14;
/** Claims this much rarer than those of the first cell are left out. */
const RAREST = 1e-22;

/** Enters a cell's mean of the survival function, and the variance that splitting its claims adds. */
function enter(into: RoundedClaims, cell: number, rate: number, addedVariance: number): void {
  into.keepingMean[cell + 1] = rate;
  into.keepingVariance[cell] += addedVariance / 4;
  into.keepingVariance[cell + 1] += rate;
  into.keepingVariance[cell + 2] -= addedVariance / 4;
}

/** Gives E[X^order] over one cell after another, each from the side of the law on which less cancels. */
function cellMoments(claims: Distribution, order: 1 | 2, start: number): (end: number) => number {
  const half = claims.above(order, 0) / 2;
  let last = claims.below(order, start);
  let inTail = last > half;
  if (inTail) last = claims.above(order, start);
  return (end) => {
    const next = inTail ? claims.above(order, end) : claims.below(order, end);
    const moment = inTail ? last - next : next - last;
    last = next;
    if (!inTail && next > half) {
      last = claims.above(order, end);
      inTail = true;
    }
    return moment;
  };
}

/** Rounds the cells from `from` up to `to` by the partial moments of each. */
function roundEach(into: RoundedClaims, rate: number, claims: Distribution, step: number, from: number, to: number) {
  const firstMoment = cellMoments(claims, 1, from * step);
  const secondMoment = cellMoments(claims, 2, from * step);
  let survival = claims.survival(from * step);
  for (let cell = from; cell < to; cell++) {
    const end = (cell + 1) * step;
    const beyond = claims.survival(end);
    const mass = survival - beyond;
    if (mass > 0) {
      // The first two moments of a claim's place in the cell, from 0 to 1.
      const first = firstMoment(end) / step;
      const place = first - cell * mass;
      const square = secondMoment(end) / step / step - cell * (first + place);
      enter(into, cell, rate * (beyond + place), rate * Math.min(mass / 4, Math.max(0, place - square)));
    } else enter(into, cell, rate * beyond, 0);
    survival = beyond;
  }
}

/** Rounds `count` cells from `from`, over which the survival function is a polynomial on [−1, 1]. */
function roundRun(into: RoundedClaims, rate: number, survival: number[], from: number, count: number): void {
  // A cell's two figures are polynomials in its centre t. They are the means of S(t + s / count) and −s S(t + s / count).
  const means: number[] = [];
  const variances: number[] = [];
  for (let power = 0; power < survival.length + (survival.length % 2); power++) {
    let mean = 0;
    let variance = 0;
    for (let more = 0, factor = rate; power + more < survival.length; more++) {
      if (more % 2) variance -= (factor * survival[power + more]) / (more + 2);
      else mean += (factor * survival[power + more]) / (more + 1);
      factor *= (power + more + 1) / ((more + 1) * count);
    }
    means.push(mean);
    variances.push(variance);
  }
  // Even and odd powers are summed apart, which serves the cells at t and −t at once.
  for (let low = 0, high = count - 1; low <= high; low++, high--) {
    const t = (high - low) / count;
    const square = t * t;
    let meanEven = 0;
    let meanOdd = 0;
    let varianceEven = 0;
    let varianceOdd = 0;
    for (let power = means.length - 2; power >= 0; power -= 2) {
      meanEven = meanEven * square + means[power];
      meanOdd = meanOdd * square + means[power + 1];
      varianceEven = varianceEven * square + variances[power];
      varianceOdd = varianceOdd * square + variances[power + 1];
    }
    enter(into, from + high, meanEven + t * meanOdd, varianceEven + t * varianceOdd);
    if (low < high) enter(into, from + low, meanEven - t * meanOdd, varianceEven - t * varianceOdd);
  }
}

/** The first atom or edge of a law above an amount. */
function nextBreak({ atoms: { values }, edges }: Distribution, amount: number): number {
  const atom = firstIndex(values.length, (index) => values[index] > amount);
  let next = atom < values.length ? values[atom] : Infinity;
  for (const edge of edges) if (edge > amount && edge < next) next = edge;
  return next;
}

/**
 * Rounds claims to multiples of `step`. Those beyond the last of `cells` cells count as if they ended there. Where the
 * survival function is smooth, one polynomial serves a run of cells. It is monotone, so no claims can hide between the
 * points at which it is read.
 */
export function roundClaims(claimRate: number, claims: Distribution, step: number, cells: number): RoundedClaims {
  const rounded = { keepingMean: new Float64Array(cells + 2), keepingVariance: new Float64Array(cells + 2) };
  // Runs double with their distance from 0, and are halved where no polynomial fits.
  for (let cell = 0, trial = 0; cell < cells; ) {
    const survival = claims.survival(cell * step);
    if (!(claimRate * survival > RAREST * rounded.keepingMean[1])) break;
    const room = Math.min(cells, Math.ceil(nextBreak(claims, cell * step) / step) - 1) - cell;
    const count = Math.min(trial, room);
    if (count < SHORTEST_RUN) {
      const end = Math.min(cells, cell + 2 * SHORTEST_RUN);
      roundEach(rounded, claimRate, claims, step, cell, end);
      trial = room < SHORTEST_RUN ? end : SHORTEST_RUN;
      cell = end;
      continue;
    }
    const from = cell;
    const fitted = smoothPolynomial(
      (t) => claims.survival((from + (count * (1 + t)) / 2) * step),
      TOLERANCE * survival,
    );
    if (fitted) {
      roundRun(rounded, claimRate, fitted, cell, count);
      cell += count;
    }
    trial = fitted ? Math.min(cell, 2 * trial) : count >> 1;
  }
  return rounded;
}
