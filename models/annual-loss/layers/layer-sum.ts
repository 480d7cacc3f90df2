// The year's sum of the claims in one layer, on a lattice that has the limit as a node. So the atoms at whole limits,
// where the layer's terms have their kinks, stay in place.

import type { Distribution } from "../../../src/distributions/distribution.js";
import { distribution } from "../../../src/distributions/index.js";
import { InputError } from "../../../src/input-error.js";
import { fromSpectrum, toSpectrum } from "../../../src/numerics/fft.js";
import type { ExcessOfLoss } from "./excess-of-loss.js";
import { isIdle, lastKink } from "./excess-of-loss.js";
import type { CompoundSpec } from "./lines.js";
import { logCountTransform } from "./lines.js";

/** The lattice of a layer's sum. */
export interface LayerAxis {
  step: number;
  /** The cells that one claim can fill, and those up to the last kink. */
  cells: number;
  nodes: number;
}

/** What wraps round from twice the last kink is damped by exp(−TILT), and rounding is magnified by its square root. */
const TILT = 20;
/** For a price. The error falls with the square of the step, and is then about 1e-7. */
const PRICING = { nodes: 2000, leastCells: 32, mostNodes: 2 ** 16 };

/** A bound on the relative error of a price, which that lattice leaves. */
export const PRICE_ERROR = 2e-6;

/** The most of one claim that matters: beyond the last kink, the sum is settled alike. */
export function depthOf(layer: ExcessOfLoss): number {
  return Math.min(layer.limit, lastKink(layer));
}

export function axisWith(layer: ExcessOfLoss, cells: number): LayerAxis {
  const step = depthOf(layer) / cells;
  const nodes = Math.ceil(lastKink(layer) / step - 1e-9);
  return { step, cells, nodes };
}

/** An axis of about `nodes` nodes. */
export function layerAxis(layer: ExcessOfLoss, nodes: number, leastCells: number): LayerAxis {
  return axisWith(layer, Math.max(leastCells, Math.floor((nodes * depthOf(layer)) / lastKink(layer))));
}

/** The yearly claims that end within the layer, split between neighbouring nodes so that their mean stays. */
export function ratesWithin(
  claimRate: number,
  claims: Distribution,
  retention: number,
  { step, cells }: LayerAxis,
): Float64Array {
  const rates = new Float64Array(cells + 1);
  let [before, excess] = [claims.survival(retention), claims.stopLoss(retention)];
  for (let node = 0; node <= cells; node++) {
    const next = claims.stopLoss(retention + (node + 1) * step);
    const beyond = node < cells ? (excess - next) / step : claims.survival(retention + cells * step);
    rates[node] = claimRate * (before - beyond);
    before = beyond;
    excess = next;
  }
  return rates;
}

/** P(sum = node), for the nodes below the last kink. The axis of a price is too long for a recursion, so this is by FFT. */
function layerSumMasses(lines: CompoundSpec[], layer: ExcessOfLoss, axis: LayerAxis): Float64Array {
  const { nodes, cells } = axis;
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(2, nodes)));
  const [tilted, spectrum] = [new Float64Array(size), new Float64Array(2 * size)];
  const circles = lines.map(({ claimRate, claims: spec }) => {
    const claims = distribution(spec);
    const rates = ratesWithin(claimRate, claims, layer.retention, axis);
    rates[cells] += claimRate * claims.survival(layer.retention + depthOf(layer));
    rates[0] -= claimRate * claims.survival(layer.retention);
    for (let node = 0; node <= cells; node++) tilted[node] = rates[node] * Math.exp((-TILT * node) / size);
    return toSpectrum(tilted);
  });
  const log = { re: 0, im: 0 };
  for (let at = 0; at <= size; at += 2) {
    log.re = log.im = 0;
    for (let line = 0; line < lines.length; line++)
      logCountTransform(
        lines[line].dispersion ?? 1,
        circles[line][at],
        circles[line][at + 1],
        lines[line].claimRate,
        log,
      );
    const modulus = Math.exp(log.re);
    spectrum[at] = modulus * Math.cos(log.im);
    spectrum[at + 1] = modulus * Math.sin(log.im);
  }
  const masses = fromSpectrum(spectrum, tilted).subarray(0, nodes);
  for (let node = 0; node < nodes; node++) masses[node] *= Math.exp((TILT * node) / size);
  return masses;
}

/** What a layer costs and pays in a year. */
export interface LayerAccount {
  /** Paid at the start. */
  price: number;
  /** Expected values. */
  recoveries: number;
  reinstatementPremiums: number;
}

/** The mean of the year's sum of the claims in a layer, before its aggregate terms. */
export function expectedSum(lines: CompoundSpec[], { retention, limit }: ExcessOfLoss): number {
  return lines.reduce((sum, { claimRate, claims }) => {
    const law = distribution(claims);
    return sum + claimRate * (law.stopLoss(retention) - law.stopLoss(retention + limit));
  }, 0);
}

/** Under a loading, the price and the expected reinstatement premiums make up the loaded recoveries (Sundt 1991). */
export function accountOf(lines: CompoundSpec[], layer: ExcessOfLoss): LayerAccount {
  if (isIdle(layer))
    return { price: "premium" in layer.price ? layer.price.premium : 0, recoveries: 0, reinstatementPremiums: 0 };
  const { limit, reinstatements, reinstatementPremium, aggregateDeductible: deductible } = layer;
  const mean = expectedSum(lines, layer);
  const axis = lastKink(layer) > 0 ? layerAxis(layer, PRICING.nodes, PRICING.leastCells) : undefined;
  if (axis && axis.nodes > PRICING.mostNodes) {
    throw new InputError(
      `the aggregate terms span more than ${PRICING.mostNodes / PRICING.leastCells} times the limit. For unlimited reinstatements, leave reinstatements out; or raise the limit.`,
    );
  }
  let masses: Float64Array | undefined;
  const step = axis?.step ?? 0;
  function limited(cap: number): number {
    if (cap === Infinity) return mean;
    masses ??= axis ? layerSumMasses(lines, layer, axis) : new Float64Array();
    let sum = cap;
    for (let node = 0; node < masses.length && node * step < cap; node++) sum -= masses[node] * (cap - node * step);
    return sum;
  }
  const used = (limits: number): number =>
    limits > 0 ? Math.max(0, Math.min(mean, limited(deductible + limits * limit) - limited(deductible))) : 0;
  const expected = (): number => used(reinstatements + 1);
  const multiple = (): number => (reinstatementPremium * used(reinstatements)) / limit;
  const price =
    "premium" in layer.price ? layer.price.premium : ((1 + layer.price.loading) * expected()) / (1 + multiple());
  // A search under a quoted price never asks what the layer pays.
  return {
    price,
    get recoveries() {
      return expected();
    },
    get reinstatementPremiums() {
      return price * multiple();
    },
  };
}
