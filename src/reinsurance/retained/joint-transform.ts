// The retained loss under a layer with aggregate terms is Y + φ(C): Y is what the claims leave outside the layer, and
// C is their sum inside it. Beyond the last kink φ is linear, and the loss is an ordinary compound sum. So its transform
// is that sum's, corrected for each node of C below the kink by a power series along the layer's axis.

import { countsOf } from "../../distributions/counts.js";
import { distribution } from "../../distributions/index.js";
import { roundClaims, splitBetweenNodes } from "../../distributions/rounding.js";
import { addLogCounts, massesOf, transformOf } from "../../distributions/tilted-grid.js";
import type { Complex } from "../../numerics/complex.js";
import { complex, exponential, plus, times } from "../../numerics/complex.js";
import type { CompoundSpec } from "../book.js";
import type { ExcessOfLoss } from "../treaty.js";
import { lastKink, lastShare, netRecovery } from "../treaty.js";
import type { LayerAxis, LineTerms } from "./layer-axis.js";
import { depthOf, ratesWithin } from "./layer-axis.js";
import { layerSeries } from "./layer-sum.js";
import type { LossLaw } from "./of-year.js";
import { type LossGrid, Stencil, splitAmount } from "./stencil.js";

/** A loss under one layer with aggregate terms. */
export interface AggregateProblem {
  lines: CompoundSpec[];
  /** The sum of all that the layer does not cover. */
  others?: LossLaw;
  layer: ExcessOfLoss;
  price: number;
}

/** Below this exponent, a term of the spectrum is lost in rounding. */
const LEAST_EXPONENT = -40;

/** What the insurer bears of the layer's sum. */
export function borne({ layer, price }: AggregateProblem, sum: number): number {
  return sum - netRecovery(layer, price, sum);
}

/** The transform of a measure split between neighbouring nodes, from its mass and its expected excess over each amount. */
function splitTransform(mass: number, excess: (amount: number) => number, grid: LossGrid): Float64Array {
  return transformOf(splitBetweenNodes(mass, excess, grid.step, grid.size), 0, grid);
}

/** One line's claims in three classes: below the retention, ending within the layer, and passing through it. */
function classesOf(line: CompoundSpec, { layer, price }: AggregateProblem, axis: LayerAxis, grid: LossGrid) {
  const { claimRate, size } = countsOf(line);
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
      : new Float64Array(grid.size);
  const rest = share && share * (limit - depth);
  const excess = (amount: number): number =>
    amount < rest
      ? share * (claims.stopLoss(retention + depth + amount / share) - claims.stopLoss(retention + limit)) +
        claims.stopLoss(retention + limit)
      : claims.stopLoss(retention + limit + amount - rest);
  return {
    size,
    largeRate: claimRate * claims.survival(retention),
    small: transformOf(
      counts.map((above, index) => (index ? counts[index - 1] : 0) - above),
      -1,
      grid,
    ),
    within: ratesWithin(claimRate, claims, retention, axis),
    through: splitTransform(
      claimRate * claims.survival(retention + depth),
      (amount) => claimRate * excess(amount),
      grid,
    ),
  };
}

/** The transform of a line's claims beyond the retention, where each node of the layer's sum multiplies it by `ratio`. */
function largeClaimsAt({ within, through }: LineTerms, ratio: Complex): Complex {
  let re = through.re + within[within.length - 1];
  let im = through.im;
  for (let node = within.length - 2; node >= 0; node--) {
    const next = re * ratio.re - im * ratio.im + within[node];
    im = re * ratio.im + im * ratio.re;
    re = next;
  }
  return { re, im };
}

/** Σ series[node] × (what is borne at that node − what the linear rule, `linear` × `ratio`^node, puts there). */
function correctionOf(
  series: Float64Array,
  settled: Stencil[],
  frequency: number,
  linear: Complex,
  ratio: Complex,
): Complex {
  let { re: linearRe, im: linearIm } = linear;
  let re = 0;
  let im = 0;
  for (let node = 0; node < settled.length; node++) {
    const own = settled[node].at(frequency);
    const gapRe = own.re - linearRe;
    const gapIm = own.im - linearIm;
    re += series[2 * node] * gapRe - series[2 * node + 1] * gapIm;
    im += series[2 * node] * gapIm + series[2 * node + 1] * gapRe;
    const next = linearRe * ratio.re - linearIm * ratio.im;
    linearIm = linearRe * ratio.im + linearIm * ratio.re;
    linearRe = next;
  }
  return { re, im };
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
  const rest = others && splitTransform(1, (amount) => others.stopLoss(othersFrom * step + amount), grid);
  const share = lastShare(layer, price);
  const offset = borne(problem, lastKink(layer)) - share * lastKink(layer);
  const [atRetention, atOffset] = [layer.retention, offset].map((amount) => splitAmount(amount, grid));
  // This shift is applied once for each node of the sum, so it must add no variance (Lax and Wendroff 1960).
  const whole = Math.round((share * axis.step) / step);
  const part = (share * axis.step) / step - whole;
  const perNode = new Stencil(whole - 1, [(part * (part - 1)) / 2, 1 - part * part, (part * (part + 1)) / 2], grid);
  const settled = Array.from({ length: axis.nodes }, (_, node) => splitAmount(borne(problem, node * axis.step), grid));
  const shift = first - (others ? othersFrom : 0);
  const seriesOf = layerSeries(axis, lines);

  function termAt(frequency: number): Complex {
    const at = (transform: Float64Array): Complex => complex(transform[2 * frequency], transform[2 * frequency + 1]);
    // The transform if the claims that reach the layer cost nothing, counted from the grid's first node.
    const log = complex((tilt * shift) / size, (2 * Math.PI * ((frequency * shift) % size)) / size);
    const linear = complex(log.re, log.im);
    for (const line of lines) addLogCounts(line.size, line.small[2 * frequency], line.small[2 * frequency + 1], log);
    const scale = rest ? at(rest) : complex(1);
    if (log.re + (rest ? Math.log(Math.hypot(scale.re, scale.im)) : 0) - (tilt * offset) / step / size < LEAST_EXPONENT)
      return complex(0);

    const entry = atRetention.at(frequency);
    const ratio = perNode.at(frequency);
    const terms = lines.map(({ size, largeRate, within, small, through }) => ({
      size,
      largeRate,
      within,
      small: at(small),
      through: at(through),
    }));
    for (const line of terms) {
      const { re, im } = plus(line.small, times(entry, largeClaimsAt(line, ratio)));
      addLogCounts(line.size, re - line.largeRate, im, linear);
    }
    const correction = correctionOf(seriesOf(terms, entry), settled, frequency, atOffset.at(frequency), ratio);
    return times(scale, plus(times(exponential(linear), atOffset.at(frequency)), times(exponential(log), correction)));
  }
  const transform = new Float64Array(2 * size);
  for (let frequency = 0; 2 * frequency <= size; frequency++)
    ({ re: transform[2 * frequency], im: transform[2 * frequency + 1] } = termAt(frequency));
  return massesOf(transform, { first: 0, size, tilt });
}
