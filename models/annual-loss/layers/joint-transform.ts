// The retained loss under a layer with aggregate terms is Y + φ(C): Y is what the claims leave outside the layer, and
// C is their sum inside it. Beyond the last kink φ is linear, and the loss is an ordinary compound sum. So its transform
// is that sum's, corrected for each node of C below the kink by a transform over the layer's axis.

import { roundClaims } from "../../../src/distributions/compound-rounding.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { distribution } from "../../../src/distributions/index.js";
import type { Complex } from "../../../src/numerics/complex.js";
import { complex, minus, over, plus, times } from "../../../src/numerics/complex.js";
import { complexSpectrum, fromSpectrum, toSpectrum } from "../../../src/numerics/fft.js";
import type { ExcessOfLoss } from "./excess-of-loss.js";
import { lastKink, lastShare, recoveries, reinstated } from "./excess-of-loss.js";
import type { LayerAxis } from "./layer-sum.js";
import { depthOf, onCircle, ratesWithin, untilting } from "./layer-sum.js";
import type { CompoundSpec } from "./lines.js";
import { logCountTransform } from "./lines.js";

/** A loss under one layer with aggregate terms. */
export interface AggregateProblem {
  lines: CompoundSpec[];
  /** The sum of the lines without claims. */
  others?: Distribution;
  layer: ExcessOfLoss;
  price: number;
}

/** The nodes `first` … `first` + `size` − 1 of a lattice. What wraps round from beyond is damped by exp(−tilt). */
export interface LossGrid {
  step: number;
  first: number;
  size: number;
  tilt: number;
}

/** Below this exponent, a term of the spectrum is lost in rounding. */
const NEGLIGIBLE = -40;

/** What the insurer bears of the layer's sum. */
export function borne({ layer, price }: AggregateProblem, sum: number): number {
  return sum - recoveries(layer, sum) + price * reinstated(layer, sum);
}

function tiltedSpectrum(
  masses: (node: number) => number,
  from: number,
  count: number,
  { size, tilt }: LossGrid,
): Float64Array {
  const tilted = new Float64Array(size);
  for (let node = from; node < from + count; node++)
    tilted[(node + size) % size] += masses(node) * Math.exp((-tilt * node) / size);
  return toSpectrum(tilted);
}

/** The transform of a measure split between neighbouring nodes, from its mass and its expected excess over each amount. */
function splitSpectrum(mass: number, excess: (amount: number) => number, grid: LossGrid): Float64Array {
  let [before, last] = [mass, excess(0)];
  function massAt(node: number): number {
    const next = before > 0 ? excess((node + 1) * grid.step) : 0;
    const beyond = Math.max(0, (last - next) / grid.step);
    const own = before - beyond;
    [before, last] = [beyond, next];
    return own;
  }
  return tiltedSpectrum(massAt, 0, grid.size, grid);
}

/** One line's claims in three classes: below the retention, ending within the layer, and passing through it. */
function classesOf(line: CompoundSpec, { layer, price }: AggregateProblem, axis: LayerAxis, grid: LossGrid) {
  const { claimRate, dispersion = 1 } = line;
  const { retention, limit } = layer;
  const claims = distribution(line.claims);
  const [depth, share] = [depthOf(layer), lastShare(layer, price)];
  const smallRate = claimRate * claims.cdf(retention);
  // There may be thousands of small claims, so their rounding must keep their variance.
  const counts =
    smallRate > 0
      ? roundClaims(
          smallRate,
          distribution({ kind: "truncated", of: line.claims, min: 0, max: retention }),
          grid.step,
          grid.size - 2,
        ).keepingVariance
      : [];
  const rest = share && share * (limit - depth);
  const excess = (amount: number): number =>
    amount < rest
      ? share * (claims.stopLoss(retention + depth + amount / share) - claims.stopLoss(retention + limit)) +
        claims.stopLoss(retention + limit)
      : claims.stopLoss(retention + limit + amount - rest);
  const within = ratesWithin(claimRate, claims, retention, axis);
  return {
    claimRate,
    dispersion,
    largeRate: claimRate * claims.survival(retention),
    small: tiltedSpectrum((node) => (counts[node] ?? 0) - (counts[node + 1] ?? 0), -1, grid.size, grid),
    within,
    withinOnCircle: onCircle(within, axis),
    through: splitSpectrum(
      claimRate * claims.survival(retention + depth),
      (amount) => claimRate * excess(amount),
      grid,
    ),
  };
}

/** The masses of the retained loss on the nodes of a grid. `othersFrom` is a node below all of the other lines' sum. */
export function retainedMasses(
  problem: AggregateProblem,
  axis: LayerAxis,
  grid: LossGrid,
  othersFrom: number,
): Float64Array {
  const { layer, price, others } = problem;
  const { step, first, size, tilt } = grid;
  const lines = problem.lines.map((line) => classesOf(line, problem, axis, grid));
  const rest = others && splitSpectrum(1, (amount) => others.stopLoss(othersFrom * step + amount), grid);
  const share = lastShare(layer, price);
  const offset = borne(problem, lastKink(layer)) - share * lastKink(layer);
  const full = onCircle(Object.assign(new Array(axis.cells + 1).fill(0), { [axis.cells]: 1 }), axis);
  const factors = untilting(axis);
  const [values, coefficients, spectrum] = [axis.size, axis.size, size].map((length) => new Float64Array(2 * length));
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    Float64Array.from({ length: size }, (_, turn) => wave((2 * Math.PI * turn) / size)),
  );

  /** The transform, at each frequency, of weights on the nodes from `node` on. */
  function stencil(node: number, weights: number[]): (frequency: number) => Complex {
    const tilted = weights.map((weight, index) => weight * Math.exp((-tilt * (node + index)) / size));
    const turn = ((node % size) + size) % size;
    return (frequency) => {
      const sum = complex(0);
      for (let index = 0; index < tilted.length; index++) {
        const at = (frequency * (turn + index)) % size;
        sum.re += tilted[index] * cosines[at];
        sum.im -= tilted[index] * sines[at];
      }
      return sum;
    };
  }
  /** An amount split between its neighbouring nodes. */
  function phaseOf(amount: number): (frequency: number) => Complex {
    const node = Math.floor(amount / step + 1e-9);
    const upper = Math.max(0, amount / step - node);
    return stencil(node, [1 - upper, upper]);
  }
  const [atRetention, atOffset] = [layer.retention, offset].map(phaseOf);
  // This shift is applied once for each node of the sum, so it must add no variance (Lax and Wendroff 1960).
  const whole = Math.round((share * axis.step) / step);
  const part = (share * axis.step) / step - whole;
  const perNode = stencil(whole - 1, [(part * (part - 1)) / 2, 1 - part * part, (part * (part + 1)) / 2]);
  const settled = Array.from({ length: axis.nodes }, (_, node) => phaseOf(borne(problem, node * axis.step)));
  const shift = first - (others ? othersFrom : 0);
  const log = complex(0);

  for (let frequency = 0; frequency <= size / 2; frequency++) {
    const at = (transform: Float64Array, index = frequency): Complex =>
      complex(transform[2 * index], transform[2 * index + 1]);
    const entry = atRetention(frequency);
    /** The transform of the claims' sum, given those of the claims that reach the layer, counted from the grid's first node. */
    function total(large: (line: (typeof lines)[number]) => Complex): Complex {
      log.re = (tilt * shift) / size;
      log.im = (2 * Math.PI * ((frequency * shift) % size)) / size;
      for (const line of lines) {
        const { re, im } = times(entry, large(line));
        logCountTransform(
          line.dispersion,
          line.small[2 * frequency] + re - line.largeRate,
          line.small[2 * frequency + 1] + im,
          line.claimRate,
          log,
        );
      }
      const modulus = Math.exp(log.re);
      return complex(modulus * Math.cos(log.im), modulus * Math.sin(log.im));
    }
    const scale = rest ? at(rest) : complex(1);
    const bound = total((line) => over(complex(line.largeRate), entry));
    if (
      Math.log(Math.hypot(bound.re, bound.im) * Math.hypot(scale.re, scale.im)) - (tilt * offset) / step / size <
      NEGLIGIBLE
    )
      continue;

    const ratio = perNode(frequency);
    const powers = [complex(1)];
    for (let node = 1; node <= Math.max(axis.cells, axis.nodes); node++) powers.push(times(powers[node - 1], ratio));
    const linear = total(({ within, through }) => {
      const sum = times(powers[axis.cells], at(through));
      return within.reduce(
        (all, rate, node) => complex(all.re + rate * powers[node].re, all.im + rate * powers[node].im),
        sum,
      );
    });
    // The same as `total` at each point of the axis's circle, written out since nearly all the time is spent here.
    for (let point = 0; point < 2 * axis.size; point += 2) {
      log.re = (tilt * shift) / size;
      log.im = (2 * Math.PI * ((frequency * shift) % size)) / size;
      for (let index = 0; index < lines.length; index++) {
        const { withinOnCircle, through, small, largeRate, dispersion, claimRate } = lines[index];
        const x =
          withinOnCircle[point] + full[point] * through[2 * frequency] - full[point + 1] * through[2 * frequency + 1];
        const y =
          withinOnCircle[point + 1] +
          full[point] * through[2 * frequency + 1] +
          full[point + 1] * through[2 * frequency];
        const re = small[2 * frequency] + entry.re * x - entry.im * y - largeRate;
        logCountTransform(dispersion, re, small[2 * frequency + 1] + entry.re * y + entry.im * x, claimRate, log);
      }
      const modulus = Math.exp(log.re);
      values[point] = modulus * Math.cos(log.im);
      values[point + 1] = modulus * Math.sin(log.im);
    }
    complexSpectrum(values, coefficients);
    let [sum, beyond] = [complex(0), linear];
    for (let node = 0; node < axis.nodes; node++) {
      const joint = times(at(coefficients, (axis.size - node) % axis.size), complex(factors[node]));
      sum = plus(sum, times(joint, settled[node](frequency)));
      beyond = minus(beyond, times(joint, powers[node]));
    }
    const { re, im } = times(scale, plus(sum, times(beyond, atOffset(frequency))));
    spectrum.set([re, im], 2 * frequency);
  }
  return fromSpectrum(spectrum).map((mass, index) => mass * Math.exp((tilt * index) / size));
}
