import type { DistributionSpec } from "./distribution.js";

const SUM_POINTS = 2 ** 12;

/** The cells of each grid when the spec names no number. More claims need more, since each is rounded. */
function defaultPoints(claimRate: number): number {
  return 2 ** Math.min(17, Math.max(12, Math.ceil(Math.log2(32 * Math.sqrt(claimRate)))));
}

/** The most cells of any grid that a law is computed on: 0 for a law that has a formula. */
export function gridPoints(spec: DistributionSpec): number {
  if (spec.kind === "compound") return spec.points ?? defaultPoints(spec.claimRate);
  if (spec.kind === "sum") return Math.max(spec.points ?? SUM_POINTS, ...spec.parts.map(gridPoints));
  if (spec.kind === "mixture") return Math.max(...spec.components.map(({ of }) => gridPoints(of)));
  return "of" in spec ? gridPoints(spec.of) : 0;
}
