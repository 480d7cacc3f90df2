import { addLogCounts } from "../../distributions/tilted-grid.js";
import { type Complex, complex, exponential, over } from "../../numerics/complex.js";
import type { LayerAxis, LayerSeries, LineTerms } from "./layer-axis.js";

function lineSeries(line: LineTerms, entry: Complex, into: Float64Array): void {
  const { small, largeRate, within, through } = line;
  const contagion = 1 / line.size;
  const cells = within.length - 1;
  const idle = complex(small.re - largeRate + entry.re * within[0], small.im + entry.im * within[0]);
  const log = complex(0);
  addLogCounts(line.size, small.re, small.im, log);
  const start = complex(-log.re, -log.im);
  addLogCounts(line.size, idle.re, idle.im, start);
  ({ re: into[0], im: into[1] } = exponential(start));
  const factor = over(entry, complex(1 - contagion * idle.re, -contagion * idle.im));
  for (let node = 1; 2 * node < into.length; node++) {
    let re = 0;
    let im = 0;
    const reach = Math.min(node, cells);
    let count = contagion * node;
    for (let size = 1, at = 2 * node - 2; size <= reach; size++, at -= 2) {
      count += 1 - contagion;
      const weight = count * within[size];
      re += weight * into[at];
      im += weight * into[at + 1];
    }
    if (node >= cells) {
      const at = 2 * (node - cells);
      re += count * (through.re * into[at] - through.im * into[at + 1]);
      im += count * (through.re * into[at + 1] + through.im * into[at]);
    }
    into[2 * node] = (factor.re * re - factor.im * im) / node;
    into[2 * node + 1] = (factor.re * im + factor.im * re) / node;
  }
}

/** Multiplies one series by another, from the highest term down so that it needs no copy. */
function multiplyBy(series: Float64Array, other: Float64Array): void {
  for (let term = series.length - 2; term >= 0; term -= 2) {
    let re = 0;
    let im = 0;
    for (let at = 0; at <= term; at += 2) {
      re += series[at] * other[term - at] - series[at + 1] * other[term - at + 1];
      im += series[at] * other[term - at + 1] + series[at + 1] * other[term - at];
    }
    series[term] = re;
    series[term + 1] = im;
  }
}

/** The series by Panjer's recursion. It holds for complex rates too, and the terms at frequency 0 bound its rounding. */
export function seriesByRecursion({ nodes }: LayerAxis): LayerSeries {
  const [series, next] = [new Float64Array(2 * nodes), new Float64Array(2 * nodes)];
  return (lines, entry) => {
    lineSeries(lines[0], entry, series);
    for (let index = 1; index < lines.length; index++) {
      lineSeries(lines[index], entry, next);
      multiplyBy(series, next);
    }
    return series;
  };
}
