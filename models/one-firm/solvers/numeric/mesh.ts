import { firstIndex } from "../../../../src/numerics/first-index.js";
import { income, type OneFirm } from "../../model.js";
import { type Region, speedAt } from "../../regions.js";
import type { Profile } from "./cell-sizes.js";
import { kinksOfLaw } from "./kinks.js";

/**
 * `flow` follows the region's drift, `lump` is paid down at once, `rest` is a point where the surplus waits for the next
 * claim, and `far` is the point at which an unbounded domain is cut.
 */
export interface Cell {
  kind: "flow" | "lump" | "rest" | "far";
  from: number;
  to: number;
  region: Region;
  /** About −log of the decaying solution at the cell's start. */
  height: number;
}

function interpolate(xs: number[], ys: number[], x: number): number {
  const upper = Math.max(
    1,
    firstIndex(xs.length - 1, (index) => xs[index] >= x),
  );
  return ys[upper - 1] + ((ys[upper] - ys[upper - 1]) * (x - xs[upper - 1])) / (xs[upper] - xs[upper - 1] || 1);
}

/** The surpluses at which the solution is read. */
export function probesOf(model: OneFirm, regions: Region[]): number[] {
  return [model.surplus, ...regions.flatMap(({ lump, target }) => (lump ? target : []))];
}

function kinksOf(model: OneFirm, regions: Region[]): number[] {
  if (model.type === "brownian") return [];
  const sizes = kinksOfLaw(model.claims).sizes;
  // A claim's size is felt that far above ruin, and above every level at which the solution may jump.
  const jumps = regions.filter(
    (region, index) => index === 0 || (regions[index - 1].heading <= 0 && region.heading > 0),
  );
  return jumps.flatMap(({ low }) => sizes.map((size) => low + size));
}

/** Whether a surplus at the start of a region stays there until the next claim. */
function restsAtStart(model: OneFirm, region: Region, below: Region | undefined): boolean {
  if (model.type === "brownian") return false;
  if (region.lump) {
    const falls = (below?.heading ?? 0) < 0 || income(model) + model.interest * region.low < 0;
    return region.target === region.low && !falls;
  }
  const heldUp = !below || (!below.lump && below.heading >= 0);
  return region.equilibriumAtLow || (region.heading < 0 && heldUp);
}

/** The cells of the reachable regions, `density` times as many as in the coarsest mesh. */
export function meshOf(model: OneFirm, regions: Region[], sizes: Profile[], density: number): Cell[] {
  const probes = probesOf(model, regions);
  const kinks = kinksOf(model, regions);
  return regions.flatMap((region, index) => {
    const { points, counts, heights } = sizes[index];
    const end = points[points.length - 1];
    const cells: Cell[] = [];
    const add = (kind: Cell["kind"], from: number, to: number): void => {
      cells.push({
        kind,
        from,
        to,
        region,
        height: points.length > 1 ? interpolate(points, heights, from) : heights[0],
      });
    };
    if (restsAtStart(model, region, regions[index - 1])) add("rest", region.low, region.low);
    const fixed = [region.low, ...probes.filter((x) => x > region.low && x < end), end];
    if (region.lump) {
      add("lump", region.low, end);
      return cells;
    }
    const clear = (x: number): boolean =>
      x > region.low && x < end && fixed.every((other) => Math.abs(x - other) > 1e-9 * x);
    const nodes = [...new Set([...fixed, ...kinks.filter(clear)])].sort((a, b) => a - b);
    const motionless = model.type === "compound-poisson" && region.heading === 0;
    nodes.slice(1).forEach((to, segment) => {
      const [low, high] = [interpolate(points, counts, nodes[segment]), interpolate(points, counts, to)];
      const count = Math.ceil(Math.max(1, Math.ceil(high - low)) * (high - low > 1e-3 ? density : 1));
      for (let cell = 1, from = nodes[segment]; cell <= count; cell++) {
        const next =
          cell === count ? to : Math.min(to, interpolate(counts, points, low + ((high - low) * cell) / count));
        if (next <= from) continue;
        add("flow", from, next);
        from = next;
      }
      if (motionless && probes.includes(to) && (to < end || index === regions.length - 1)) add("rest", to, to);
    });
    if (region.high === Infinity) add("far", end, end);
    return cells;
  });
}

/** The drift at which the surplus leaves a flowing cell through its upper end, or 0. */
export function upwardFlow({ kind, region, to }: Cell): number {
  return kind === "flow" && region.heading > 0 ? Math.max(0, speedAt(region, to)) : 0;
}
