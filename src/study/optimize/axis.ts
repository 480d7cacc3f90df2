import type { Range } from "../../contracts/attachment.js";
import type { Parameter } from "../../contracts/strategy.js";

const FAR_OVER_SCALE = 1000;
/** On a scaled axis, a position this near the start is the start. A payout of 1e-11 is slow to solve, and of no use. */
const HAIR = 1e-5;

/** A searched number, laid along [0, 1]. When it has no upper bound, position 1 stands for Infinity. */
export interface Axis {
  /** Such as "level", "levels.1" or "reinsurance.retention". */
  name: string;
  parameter: Parameter;
  min: number;
  max: number;
  valueAt(position: number): number;
  positionOf(value: number): number;
}

export function axisOf(name: string, parameter: Parameter, range: Range): Axis {
  const max = Math.min(parameter.max, range.max ?? Infinity);
  const min = Math.min(max, Math.max(parameter.min, range.min ?? -Infinity));
  const scale = parameter.scale ?? (parameter.max === Infinity ? 1 : undefined);
  const reach = (parameter.far ?? parameter.min + FAR_OVER_SCALE * (scale ?? 1)) - parameter.min;
  const span = max < Infinity ? max - min : Math.max(reach, 10 * min);
  const stretch = scale ? Math.asinh(span / scale) : 0;
  const offsetAt = (position: number): number => (scale ? scale * Math.sinh(position * stretch) : position * span);
  const shareOf = (offset: number): number => (scale ? Math.asinh(offset / scale) / stretch : offset / span);
  return {
    name,
    parameter,
    min,
    max,
    valueAt(position) {
      if (position >= 1) return max;
      return scale && position < HAIR ? min : Math.min(max, min + offsetAt(position));
    },
    positionOf: (value) => (value >= max ? 1 : value <= min ? 0 : Math.min(1 - 1e-9, shareOf(value - min))),
  };
}
