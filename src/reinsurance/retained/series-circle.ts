import { addLogCounts } from "../../distributions/tilted-grid.js";
import { complex } from "../../numerics/complex.js";
import { complexSpectrum } from "../../numerics/fft.js";
import type { LayerAxis, LayerSeries } from "./layer-axis.js";

/** What wraps round from twice the last kink is damped by exp(−TILT), and rounding is magnified by its square root. */
const TILT = 20;

/** Σ rates[j] ζ^j at each of `size` points ζ of a tilted circle, as real and imaginary parts in turn. */
function onCircle(rates: Float64Array, size: number): Float64Array {
  const tilted = new Float64Array(2 * size);
  for (let node = 0; node < rates.length; node++) tilted[2 * node] = rates[node] * Math.exp((-TILT * node) / size);
  return complexSpectrum(tilted, new Float64Array(2 * size));
}

/** The series by FFT, from its sums on a circle. `within` holds the rates of that name of each line. */
export function seriesByCircle({ nodes, cells }: LayerAxis, within: Float64Array[]): LayerSeries {
  const size = 2 ** Math.ceil(Math.log2(2 * nodes));
  const circles = within.map((rates) => onCircle(rates, size));
  const full = onCircle(new Float64Array(cells + 1).fill(1, cells), size);
  const untilting = new Float64Array(nodes).map((_, node) => Math.exp((TILT * node) / size) / size);
  const [values, spectrum, series] = [size, size, nodes].map((length) => new Float64Array(2 * length));
  const log = complex(0);
  return (lines, entry) => {
    const alone = complex(0);
    for (const line of lines) addLogCounts(line.size, line.small.re, line.small.im, alone);
    for (let at = 0; at < 2 * size; at += 2) {
      log.re = -alone.re;
      log.im = -alone.im;
      for (let index = 0; index < lines.length; index++) {
        const { through, small, largeRate } = lines[index];
        const x = circles[index][at] + full[at] * through.re - full[at + 1] * through.im;
        const y = circles[index][at + 1] + full[at] * through.im + full[at + 1] * through.re;
        const re = small.re + entry.re * x - entry.im * y - largeRate;
        addLogCounts(lines[index].size, re, small.im + entry.re * y + entry.im * x, log);
      }
      const modulus = Math.exp(log.re);
      values[at] = modulus * Math.cos(log.im);
      values[at + 1] = modulus * Math.sin(log.im);
    }
    complexSpectrum(values, spectrum);
    // Each node's term stands at the mirrored index.
    for (let node = 0; node < nodes; node++) {
      const at = 2 * ((size - node) & (size - 1));
      series[2 * node] = untilting[node] * spectrum[at];
      series[2 * node + 1] = untilting[node] * spectrum[at + 1];
    }
    return series;
  };
}
