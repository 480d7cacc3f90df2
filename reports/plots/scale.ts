import { extent, range, type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3";
import type { Axis } from "../../src/study/figures/figure.js";

export type Scale = ScaleContinuousNumeric<number, number>;

/** Below this, arithmetic on a scale would underflow. */
const TINY = 1e-200;

/** Values that span more than this factor read better on a logarithmic axis. */
const WIDE = 50;

export function isWide(values: number[]): boolean {
  const [low = 0, high = 0] = extent(values.filter(Number.isFinite));
  return low > 0 && high > WIDE * low;
}

export function canShow(axis: Axis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > TINY);
}

/** A scale onto [0, 1] that holds the values, with `padding` of its length to spare at each end but at 0 or 100%. */
export function scaleFor(axis: Axis, values: number[], padding: number): Scale {
  let [low = 1, high = 1] = extent(values.filter((value) => canShow(axis, value)));
  if (high - low <= 1e-9 * Math.abs(high) + TINY) {
    const margin = Math.abs(high) > TINY ? Math.abs(high) / 10 : 1;
    [low, high] = [low >= 0 ? 0.9 * low : low - margin, high + margin];
  }
  const scale = (axis.log ? scaleLog() : scaleLinear()).domain([low, high]);
  const [below, above] = [scale.invert(-padding), scale.invert(1 + padding)];
  const isFull = axis.unit === "share" && high <= 1 && above > 1;
  return scale.domain([low >= 0 ? Math.max(0, below) : below, isFull ? 1 : above]);
}

/** About `count` round values, or fewer. */
export function ticksOf(axis: Axis, scale: Scale, count: number): number[] {
  const [low, high] = scale.domain();
  const decades = Math.log10(high) - Math.log10(low);
  if (!axis.log || decades < 0.8) return scaleLinear([low, high], [0, 1]).ticks(count);
  const step = Math.ceil(decades / (count + 1));
  const multiples = 3 * decades <= count + 2 ? [1, 2, 5] : 2 * decades <= count + 1 ? [1, 3] : [1];
  return range(Math.floor(Math.log10(low) / step) * step, Math.log10(high) + 1, step)
    .flatMap((exponent) => multiples.map((multiple) => Number(`${multiple}e${exponent}`)))
    .filter((value) => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
}
