import type { Range } from "../../contracts/attachment.js";
import type { Parameter } from "../../contracts/strategy.js";
import { firstIndex } from "../../numerics/first-index.js";
import type { Kinks } from "../../search/kinks.js";

/** How far an unbounded axis reaches by default, in scales, and at least in multiples of a lower bound that was given. */
const FAR_OVER_SCALE = 1000;
const FAR_OVER_MIN = 10;
/** A value that went to its position and back is this near to itself, relatively. */
const ROUND_TRIP = 1e-12;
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

/** A grid over several axes multiplies their landmarks. More than this many are tried along lines instead, as kinks are. */
const MOST_LANDMARKS = 12;

function largeKinks({ kinks = [], landmarks = [] }: Parameter): number[] {
  return landmarks.length > MOST_LANDMARKS ? [...kinks, ...landmarks] : kinks;
}

/** A kink is hit exactly, since a barrier a last bit below a claim's size is ruined by that claim. */
function onKink({ kinks = [], landmarks = [], smallKinks = [] }: Parameter, value: number): number {
  const next = smallKinks[firstIndex(smallKinks.length, (index) => smallKinks[index] >= value * (1 - ROUND_TRIP))];
  const isHit = (kink: number): boolean => Math.abs(kink - value) <= ROUND_TRIP * Math.abs(value);
  return isHit(next) ? next : (kinks.find(isHit) ?? landmarks.find(isHit) ?? value);
}

export function landmarksAlong({ parameter: { landmarks = [] }, positionOf }: Axis): number[] {
  return landmarks.length > MOST_LANDMARKS ? [] : landmarks.map(positionOf);
}

/** A position well inside the stretch of an axis where it matters. */
export function middleOf(axis: Axis): number {
  const landmarks = landmarksAlong(axis).sort((a, b) => a - b);
  return landmarks[landmarks.length >> 1] ?? 0.5;
}

export function kinksAlong({ parameter, positionOf }: Axis): Kinks {
  const { smallKinks = [] } = parameter;
  return {
    large: largeKinks(parameter).map(positionOf),
    small: { length: smallKinks.length, at: (index) => positionOf(smallKinks[index]) },
  };
}

export function axisOf(name: string, parameter: Parameter, range: Range): Axis {
  const max = Math.min(parameter.max, range.max ?? Infinity);
  const min = Math.min(max, Math.max(parameter.min, range.min ?? -Infinity));
  const scale = parameter.scale ?? (parameter.max === Infinity ? 1 : undefined);
  const reach = (parameter.far ?? parameter.min + FAR_OVER_SCALE * (scale ?? 1)) - parameter.min;
  const span = max < Infinity ? max - min : Math.max(reach, FAR_OVER_MIN * min);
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
      return scale && position < HAIR ? min : Math.min(max, onKink(parameter, min + offsetAt(position)));
    },
    positionOf: (value) => (value >= max ? 1 : value <= min ? 0 : Math.min(1 - 1e-9, shareOf(value - min))),
  };
}
