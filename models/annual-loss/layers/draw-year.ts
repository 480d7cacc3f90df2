import { countSampler, countsOf } from "../../../src/distributions/counts.js";
import type { Sampler } from "../../../src/numerics/random-variates.js";
import { sampler } from "../../../src/solvers/monte-carlo/sampler.js";
import type { ExcessOfLoss } from "./excess-of-loss.js";
import { inLayer, recoveries, reinstated } from "./excess-of-loss.js";
import type { Lines } from "./lines.js";

/** A loss and its layers as plain data, with each layer's price. */
export interface LayeredLoss {
  lines: Lines;
  layers: ExcessOfLoss[];
  prices: number[];
}

/** The expected draws of one year, as a measure of work. */
export function drawsPerYear({ lines: { compounds, others } }: LayeredLoss): number {
  return compounds.reduce((sum, { claimRate }) => sum + claimRate, 1 + others.length);
}

/** Draws a year claim by claim from the raw laws, and settles each layer on it. It gives the retained loss. */
export function yearSampler({ lines: { compounds, others }, layers, prices }: LayeredLoss): Sampler {
  const rest = (layers.length ? others : [...compounds, ...others]).map((spec) => sampler(spec));
  const books = layers.length
    ? compounds.map((line) => ({ count: countSampler(countsOf(line)), claim: sampler(line.claims) }))
    : [];
  const lowest = Math.min(...layers.map(({ retention }) => retention));
  const sums = new Float64Array(layers.length);
  return (random) => {
    let loss = 0;
    for (const draw of rest) loss += draw(random);
    sums.fill(0);
    for (const { count, claim } of books) {
      for (let left = count(random); left > 0; left--) {
        const amount = claim(random);
        loss += amount;
        if (amount > lowest)
          for (let index = 0; index < layers.length; index++) sums[index] += inLayer(layers[index], amount);
      }
    }
    for (let index = 0; index < layers.length; index++) {
      if (sums[index] > 0)
        loss += prices[index] * reinstated(layers[index], sums[index]) - recoveries(layers[index], sums[index]);
    }
    return loss;
  };
}
