import { countSampler, countsOf } from "../distributions/counts.js";
import { definitionOf } from "../distributions/definitions.js";
import type { Sampler } from "../numerics/random-variates.js";
import { batchSampler, oneByOne, sampler } from "../solvers/monte-carlo/sampler.js";
import type { Lines } from "./retained/lines.js";
import type { ExcessOfLoss } from "./treaty.js";
import { inLayer, recoveries, reinstated } from "./treaty.js";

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

/** From this many claims a year on, they are drawn in batches, of at most so many. */
const BATCH = { worth: 16, most: 1024 };

/** Adds what some claims put into each layer to its sum, and returns their total. */
function settled(amounts: Float64Array, count: number, layers: ExcessOfLoss[], sums: Float64Array): number {
  let lowest = Infinity;
  for (const { retention } of layers) lowest = Math.min(lowest, retention);
  let total = 0;
  for (let claim = 0; claim < count; claim++) {
    const amount = amounts[claim];
    total += amount;
    if (amount > lowest)
      for (let index = 0; index < layers.length; index++) sums[index] += inLayer(layers[index], amount);
  }
  return total;
}

/** Draws a year claim by claim from the raw laws, and settles each layer on it. It gives the retained loss. */
export function yearSampler({ lines: { compounds, others }, layers, prices }: LayeredLoss): Sampler {
  const isListed = ({ claimRate, claims }: Lines["compounds"][number]): boolean =>
    layers.length > 0 || (claimRate >= BATCH.worth && !definitionOf(claims).sumSampler);
  const rest = [...compounds.filter((line) => !isListed(line)), ...others].map((spec) => sampler(spec));
  const books = compounds.filter(isListed).map((line) => ({
    count: countSampler(countsOf(line)),
    fill: (line.claimRate >= BATCH.worth ? batchSampler : oneByOne)(line.claims),
  }));
  const amounts = new Float64Array(BATCH.most);
  const sums = new Float64Array(layers.length);
  return (random) => {
    let loss = 0;
    for (const draw of rest) loss += draw(random);
    sums.fill(0);
    for (const { count, fill } of books) {
      for (let left = count(random); left > 0; left -= BATCH.most) {
        const drawn = Math.min(left, BATCH.most);
        fill(random, amounts, drawn);
        loss += settled(amounts, drawn, layers, sums);
      }
    }
    for (let index = 0; index < layers.length; index++) {
      if (sums[index] > 0)
        loss += prices[index] * reinstated(layers[index], sums[index]) - recoveries(layers[index], sums[index]);
    }
    return loss;
  };
}
