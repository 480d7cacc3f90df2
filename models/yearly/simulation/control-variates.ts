import { gridPoints } from "../../../src/distributions/compound-points.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { isReinsured } from "../book.js";
import type { Yearly } from "../model.js";
import { Motion } from "../motion.js";
import { floorOf } from "../year-end.js";

/** A year is judged by the edge of a cell, beside the result that would ruin. With more cells the two agree more often. */
const CELLS = 2048;
/** Half of the cells serve firms that are within this many mean excesses of ruin. */
const HALF_WAY = 8;
const TABLES_KEPT = 4;

/** A firm's value bends as it nears ruin. It is followed by straight pieces, joined these many mean excesses above ruin. */
const BENDS = [2.5, 5.5];

/** Each cell has its edge, the chance of a result below that, and the result's mean excess over it and over each bend. */
const WIDTH = 5;

interface Table {
  scale: number;
  nearBend: number;
  farBend: number;
  cells: Float64Array;
}

const tables = new WeakMap<Distribution, Map<string, Table>>();

/** The result is the law's amount, or `income` less that. */
function tableOf(law: Distribution, income: number | undefined): Table {
  const unit = law.stopLoss(law.mean);
  const [scale, nearBend, farBend] = [HALF_WAY, ...BENDS].map((multiple) => multiple * unit);
  const excessOver = (level: number): number =>
    income === undefined ? law.stopLoss(level) : income - level - law.limitedMean(income - level);
  const cells = new Float64Array(WIDTH * CELLS);
  for (let cell = 0; cell < CELLS; cell++) {
    // No edge is a round share of the scale, so none falls on an atom, where rounding would decide the side.
    const edge = (-scale * (cell + Math.SQRT1_2)) / (CELLS - cell - Math.SQRT1_2);
    const below = income === undefined ? law.cdf(edge) : law.survival(income - edge);
    cells.set([edge, below, excessOver(edge), excessOver(edge + nearBend), excessOver(edge + farBend)], WIDTH * cell);
  }
  return { scale, nearBend, farBend, cells };
}

/** It has no branch, which the processor would often mispredict. */
export function positivePart(amount: number): number {
  return (amount + Math.abs(amount)) / 2;
}

export const CONTROL_VARIATES = 4;

/**
 * Sums along a path of what each year brought less what was expected of it: whether it ruined the firm, and the surplus
 * that it left above ruin and above each bend. All have mean 0 under any rule, and explain most of a path's value.
 */
export class ControlVariates {
  ruin = Number.NaN;
  private gain = Number.NaN;
  private nearGain = Number.NaN;
  private farGain = Number.NaN;

  constructor(
    private readonly table: Table,
    private readonly floor: number,
    private readonly motion: Motion,
  ) {}

  reset(): void {
    this.ruin = this.gain = this.nearGain = this.farGain = 0;
  }

  /** Writes the sums to the end of a list. The gains go by slices, of which the lower two are bounded under any law. */
  write(values: Float64Array): void {
    const at = values.length - CONTROL_VARIATES;
    values[at] = this.ruin;
    values[at + 1] = this.gain - this.nearGain;
    values[at + 2] = this.nearGain - this.farGain;
    values[at + 3] = this.farGain;
  }

  /** Adds a year, in which `result` came on top of the capital `held`. */
  add(held: number, result: number, weight: number): void {
    const { scale, nearBend, farBend, cells } = this.table;
    const room = positivePart(-this.motion.result(held, this.floor));
    const at = WIDTH * (CELLS - 1 - Math.min(CELLS - 1, ((CELLS * scale) / (room + scale)) | 0));
    const excess = result - cells[at];
    this.ruin += weight * ((excess < 0 ? 1 : 0) - cells[at + 1]);
    this.gain += weight * (positivePart(excess) - cells[at + 2]);
    this.nearGain += weight * (positivePart(excess - nearBend) - cells[at + 3]);
    this.farGain += weight * (positivePart(excess - farBend) - cells[at + 4]);
  }
}

/** There is none unless the law of the result is known exactly: no grid's error may enter a simulation. */
export function controlVariatesOf(model: Yearly): ControlVariates | undefined {
  const law = "result" in model ? model.result : model.loss;
  if (("loss" in model && model.lines) || gridPoints(law.spec) || isReinsured(model) || !Number.isFinite(law.mean))
    return undefined;
  const income = "loss" in model ? model.premium - model.expenses : undefined;
  const table = memoized(tables, law, String(income), TABLES_KEPT, () => tableOf(law, income));
  const floor = floorOf(model);
  return table.scale > 0
    ? new ControlVariates(table, floor > -Infinity ? floor : model.minimumCapital, new Motion(model))
    : undefined;
}
