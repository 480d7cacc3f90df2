// Secondary uncertainty: which event happens is one draw, and what it then costs is another.
import { firstIndex } from "../../numerics/first-index.js";
import { betaLaw } from "../../numerics/incomplete-beta.js";
import { gammaVariate, indexSampler } from "../../numerics/random-variates.js";
import { atomsBetween } from "../atoms.js";
import { defineLaw } from "../define-law.js";
import { discrete, tabulated } from "../discrete.js";
import type { Law, MomentOrder, Specs } from "../distribution.js";

declare module "../distribution.js" {
  interface Specs {
    /** Events, each as likely as its weight, whose loss is a beta law from 0 to its exposure, with its value as the mean. */
    betas: {
      kind: "betas";
      values: ArrayLike<number>;
      weights?: ArrayLike<number>;
      sds: ArrayLike<number>;
      exposures: ArrayLike<number>;
    };
  }
}

/** A loss that varies by less than this share of its mean, or of the room above it, is fixed. */
const NARROWEST = 1e-4;
/** With shapes that add up to less than this, a loss is 0 or its whole exposure. */
const LEAST_SHAPES = 1e-6;
/** The misfit allowed to one event's density in a cell. It grows with the number of events, whose misfits even out. */
const MISFIT = { least: 2e-5, perEvent: 2e-7, most: 3e-3 };
/** A cell that could shift an event's mean by no more than this share is not split further. */
const SHIFT_TOLERANCE = 1e-10;

/** An event's two shapes, or the sum of them where it has no density: Infinity for a fixed loss, and 0 for all or nothing. */
function shapesOf({ values, sds, exposures }: Specs["betas"], event: number): [a: number, b: number] | number {
  const [mean, sd, exposure] = [values[event], sds[event], exposures[event]];
  if (!(mean > 0 && mean < exposure && sd > NARROWEST * Math.min(mean, exposure - mean))) return Infinity;
  const both = (mean * (exposure - mean)) / sd ** 2 - 1;
  return both < LEAST_SHAPES ? 0 : [(both * mean) / exposure, (both * (exposure - mean)) / exposure];
}

/**
 * Densities that are straight lines within cells, added up in one binary tree of halvings. From z = −1 to 1 across a
 * cell, its density times its width is mass + tilt × z. Each event takes the cells that it needs, and keeps its exact
 * mass and mean in each, so a table of 50,000 events is still one short search to ask.
 */
class Cells {
  private readonly masses = [0];
  private readonly tilts = [0];
  /** The left half of each cell, with the right one next to it; 0 while it has none. */
  private readonly halves = [0];

  constructor(readonly top: number) {}

  private leftHalf(cell: number): number {
    if (!this.halves[cell]) {
      this.halves[cell] = this.masses.length;
      for (const list of [this.masses, this.tilts, this.halves]) list.push(0, 0);
    }
    return this.halves[cell];
  }

  addBeta(weight: number, a: number, b: number, exposure: number, misfit: number): void {
    const { kernel, survival } = betaLaw(a, b);
    const mean = (exposure * a) / (a + b);
    // At each end, P(X > x) and the kernel, since E[X; X > x] = mean × (P(X > x) + kernel / a).
    const visit = (
      cell: number,
      low: number,
      width: number,
      aboveLow: number,
      atLow: number,
      aboveHigh: number,
      atHigh: number,
      isFine: boolean,
    ): void => {
      const [mass, middle] = [aboveLow - aboveHigh, low + width / 2];
      if (!(mass > 0)) return;
      const tilt = (6 * ((mean - middle) * mass + (mean * (atLow - atHigh)) / a)) / width;
      if ((isFine && Math.abs(tilt) <= mass) || mass * width <= SHIFT_TOLERANCE * mean) {
        this.masses[cell] += weight * mass;
        this.tilts[cell] += weight * Math.max(-mass, Math.min(mass, tilt));
        return;
      }
      const share = middle / exposure;
      const atMiddle = kernel(share);
      const above = Math.min(aboveLow, Math.max(aboveHigh, survival(share, atMiddle)));
      const density = atMiddle && atMiddle / (middle * (1 - share));
      // The line must meet the density in the middle, and give the left half its mass. A far tail is held more closely.
      const gap = Math.abs(density * width - mass) + 4 * Math.abs(aboveLow - above - (mass / 2 - tilt / 4));
      const fits = isFine || gap <= misfit * Math.sqrt(aboveLow) * Math.max(1, Math.sqrt(mean / (low + width)));
      const left = this.leftHalf(cell);
      visit(left, low, width / 2, aboveLow, atLow, above, atMiddle, fits);
      visit(left + 1, middle, width / 2, above, atMiddle, aboveHigh, atHigh, fits);
    };
    visit(0, 0, this.top, 1, 0, 0, 0, false);
  }

  /** The undivided cells from left to right, each with its part of the lines of all the cells that hold it. */
  leaves(): { edges: number[]; masses: number[]; tilts: number[] } {
    const found = { edges: [0], masses: [] as number[], tilts: [] as number[] };
    const visit = (cell: number, low: number, width: number, outerMass: number, outerTilt: number): void => {
      const [mass, tilt, left] = [outerMass + this.masses[cell], outerTilt + this.tilts[cell], this.halves[cell]];
      if (left) {
        visit(left, low, width / 2, mass / 2 - tilt / 4, tilt / 4);
        visit(left + 1, low + width / 2, width / 2, mass / 2 + tilt / 4, tilt / 4);
        return;
      }
      found.edges.push(low + width);
      found.masses.push(mass);
      found.tilts.push(tilt);
    };
    visit(0, 0, this.top, 0, 0);
    return found;
  }
}

/** The partial moments of the cells, with running sums from each end. */
function momentsOf(cells: Cells): Pick<Law, "below" | "above"> {
  const { edges, masses, tilts } = cells.leaves();
  const count = masses.length;
  /** Gauss's rule of two points is exact, as a line times x² is a cubic. */
  function within(order: MomentOrder, cell: number, from: number, to: number): number {
    const [low, width] = [edges[cell], edges[cell + 1] - edges[cell]];
    const at = (x: number): number =>
      (masses[cell] + tilts[cell] * ((2 * (x - low)) / width - 1)) * (order === 0 ? 1 : order === 1 ? x : x * x);
    const [middle, offset] = [(from + to) / 2, (to - from) / Math.sqrt(12)];
    return width > 0 ? Math.max(0, ((at(middle - offset) + at(middle + offset)) * (to - from)) / (2 * width)) : 0;
  }
  const sums = ([0, 1, 2] as const).map((order) => {
    const terms = masses.map((_, cell) => within(order, cell, edges[cell], edges[cell + 1]));
    const [below, above] = [new Float64Array(count + 1), new Float64Array(count + 1)];
    for (let cell = 0; cell < count; cell++) below[cell + 1] = below[cell] + terms[cell];
    for (let cell = count - 1; cell >= 0; cell--) above[cell] = above[cell + 1] + terms[cell];
    return { below, above };
  });
  const cellAt = (x: number): number => firstIndex(count, (cell) => edges[cell + 1] > x);
  return {
    below(order, x) {
      const cell = cellAt(x);
      return sums[order].below[cell] + (cell < count ? within(order, cell, edges[cell], x) : 0);
    },
    above(order, x) {
      const cell = cellAt(x);
      return cell < count ? sums[order].above[cell + 1] + within(order, cell, x, edges[cell + 1]) : 0;
    },
  };
}

function functions(spec: Specs["betas"]): Law {
  const { values, weights, exposures } = spec;
  const all = Array.from(values, (_, event) => ({
    event,
    weight: weights?.[event] ?? 1,
    shapes: shapesOf(spec, event),
  }));
  const events = all.filter(({ weight }) => weight > 0);
  const total = events.reduce((sum, { weight }) => sum + weight, 0);
  const top = events.reduce(
    (most, { event, shapes }) => Math.max(most, Array.isArray(shapes) ? exposures[event] : 0),
    0,
  );
  const cells = new Cells(top);
  const misfit = Math.min(MISFIT.most, Math.max(MISFIT.least, MISFIT.perEvent * events.length));
  const [points, chances]: number[][] = [[], []];
  for (const { event, weight, shapes } of events) {
    const [mean, exposure, chance] = [values[event], exposures[event], weight / total];
    if (Array.isArray(shapes)) cells.addBeta(chance, shapes[0], shapes[1], exposure, misfit);
    else {
      points.push(...(shapes ? [mean] : [0, exposure]));
      chances.push(...(shapes ? [chance] : [chance * (1 - mean / exposure), (chance * mean) / exposure]));
    }
  }
  const spread = momentsOf(cells);
  if (points.length === 0) return { ...spread, max: top };
  const [fixed, share] = [discrete(tabulated(points, chances)), chances.reduce((sum, chance) => sum + chance)];
  if (top === 0) return fixed;
  return {
    below: (order, x) => spread.below(order, x) + share * fixed.below(order, x),
    above: (order, x) => spread.above(order, x) + share * fixed.above(order, x),
    atoms: fixed.atoms && atomsBetween(fixed.atoms, 0, Infinity, share),
    max: Math.max(top, fixed.max ?? 0),
  };
}

export const betas = defineLaw({
  kind: "betas",
  functions,
  // It draws from the beta laws themselves, so that a simulation also checks the cells.
  sampler(spec) {
    const { values, weights, exposures } = spec;
    const choose = indexSampler(weights ?? Array.from(values, () => 1));
    const all = Array.from(values, (_, event) => shapesOf(spec, event));
    return (random) => {
      const event = choose(random);
      const shapes = all[event];
      if (shapes === Infinity) return values[event];
      const first = Array.isArray(shapes) ? gammaVariate(random, shapes[0]) : 0;
      const both = Array.isArray(shapes) ? first + gammaVariate(random, shapes[1]) : 0;
      // Where both draws underflow, one of them dwarfs the other.
      return exposures[event] * (both > 0 ? first / both : Number(random.uniform() * exposures[event] < values[event]));
    };
  },
});
