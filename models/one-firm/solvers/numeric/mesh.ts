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
  const probes = [model.surplus];
  for (const { lump, target } of regions) if (lump) probes.push(target);
  return probes;
}

function kinksOf(model: OneFirm, regions: Region[]): number[] {
  if (model.type === "brownian") return [];
  const sizes = kinksOfLaw(model.claims).sizes;
  // A claim's size is felt that far above ruin, and above every level at which the solution may jump.
  const kinks: number[] = [];
  regions.forEach(({ low, heading }, index) => {
    if (index === 0 || (regions[index - 1].heading <= 0 && heading > 0))
      for (const size of sizes) kinks.push(low + size);
  });
  return kinks;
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

/** The nodes that a stretch must have, in rising order: its ends, the probes, and the kinks that stand clear of those. */
function fixedNodes(low: number, end: number, probes: number[], kinks: number[]): number[] {
  const nodes = end > low ? [low, end] : [low];
  for (const x of probes) if (x > low && x < end && !nodes.includes(x)) nodes.push(x);
  const clear = kinks.filter((x) => x > low && x < end && nodes.every((other) => Math.abs(x - other) > 1e-9 * x));
  for (const x of clear) if (!nodes.includes(x)) nodes.push(x);
  return nodes.sort((a, b) => a - b);
}

function cellOf(kind: Cell["kind"], from: number, to: number, region: Region, { points, heights }: Profile): Cell {
  return { kind, from, to, region, height: points.length > 1 ? interpolate(points, heights, from) : heights[0] };
}

/** Adds the cells from one fixed node to the next, in even steps of the profile's count. */
function addFlows(cells: Cell[], start: number, end: number, region: Region, profile: Profile, density: number): void {
  const { points, counts } = profile;
  const low = interpolate(points, counts, start);
  const span = interpolate(points, counts, end) - low;
  const count = Math.ceil(Math.max(1, Math.ceil(span)) * (span > 1e-3 ? density : 1));
  for (let cell = 1, from = start; cell <= count; cell++) {
    const to = cell === count ? end : Math.min(end, interpolate(counts, points, low + (span * cell) / count));
    if (to <= from) continue;
    cells.push(cellOf("flow", from, to, region, profile));
    from = to;
  }
}

/** The cells of the reachable regions, `density` times as many as in the coarsest mesh. */
export function meshOf(model: OneFirm, regions: Region[], sizes: Profile[], density: number): Cell[] {
  const probes = probesOf(model, regions);
  const kinks = kinksOf(model, regions);
  const cells: Cell[] = [];
  for (let index = 0; index < regions.length; index++) {
    const region = regions[index];
    const profile = sizes[index];
    const end = profile.points[profile.points.length - 1];
    if (restsAtStart(model, region, index > 0 ? regions[index - 1] : undefined))
      cells.push(cellOf("rest", region.low, region.low, region, profile));
    if (region.lump) {
      cells.push(cellOf("lump", region.low, end, region, profile));
      continue;
    }
    const nodes = fixedNodes(region.low, end, probes, kinks);
    const motionless = model.type === "compound-poisson" && region.heading === 0;
    for (let node = 1; node < nodes.length; node++) {
      const to = nodes[node];
      addFlows(cells, nodes[node - 1], to, region, profile, density);
      if (motionless && probes.includes(to) && (to < end || index === regions.length - 1))
        cells.push(cellOf("rest", to, to, region, profile));
    }
    if (region.high === Infinity) cells.push(cellOf("far", end, end, region, profile));
  }
  return cells;
}

/** The drift at which the surplus leaves a flowing cell through its upper end, or 0. */
export function upwardFlow({ kind, region, to }: Cell): number {
  return kind === "flow" && region.heading > 0 ? Math.max(0, speedAt(region, to)) : 0;
}
