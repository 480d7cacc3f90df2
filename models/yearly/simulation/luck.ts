import { gridPoints } from "../../../src/distributions/compound-points.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { remembered } from "../../../src/numerics/remembered.js";
import type { Yearly } from "../model.js";
import { lawOfYear } from "../model.js";
import { floorOf } from "../year-end.js";

/** A year is judged by the edge of a cell, beside the result that would ruin. With more cells the two agree more often. */
const CELLS = 2048;
/** Half of the cells serve firms that are within this many mean excesses of ruin. */
const HALF_WAY = 8;
const TABLES_KEPT = 4;

/** A year that leaves the firm within these many mean excesses of ruin is a scare, of two degrees. */
const SCARES = [2, 4.5];

/**
 * Each cell has its edge, the chance of a result below that, the mean of the result's excess over it, and the chance of
 * each scare.
 */
const WIDTH = 5;

interface Table {
  scale: number;
  /** The excesses under which a year is a scare. */
  grave: number;
  mild: number;
  cells: Float64Array;
}

const tables = new WeakMap<Distribution, Map<string, Table>>();

/** The result is the law's amount, or `income` less that. */
function tableOf(law: Distribution, income: number | undefined): Table {
  const unit = law.stopLoss(law.mean);
  // No edge is a round multiple of the unit, so none falls on an atom, where rounding would decide the side.
  const [scale, grave, mild] = [HALF_WAY, ...SCARES].map((multiple) => multiple * unit);
  const below = (result: number): number => (income === undefined ? law.cdf(result) : law.survival(income - result));
  const cells = new Float64Array(WIDTH * CELLS);
  for (let cell = 0; cell < CELLS; cell++) {
    const edge = (-scale * (cell + Math.SQRT1_2)) / (CELLS - cell - Math.SQRT1_2);
    const excess = income === undefined ? law.stopLoss(edge) : income - edge - law.limitedMean(income - edge);
    cells.set([edge, below(edge), excess, below(edge + grave), below(edge + mild)], WIDTH * cell);
  }
  return { scale, grave, mild, cells };
}

export const LUCK_SUMS = 4;

/**
 * Sums along a path of what each year brought less what was expected of it: whether it ruined the firm, the surplus that
 * it left above ruin, and whether it was a scare. All have mean 0 under any rule, and explain most of a path's value.
 */
export class Luck {
  ruin = Number.NaN;
  private gain = Number.NaN;
  private grave = Number.NaN;
  private mild = Number.NaN;

  constructor(
    private readonly table: Table,
    private readonly floor: number,
  ) {}

  reset(): void {
    this.ruin = this.gain = this.grave = this.mild = 0;
  }

  /** Writes the sums to the end of a list. */
  write(values: Float64Array): void {
    const at = values.length - LUCK_SUMS;
    values[at] = this.ruin;
    values[at + 1] = this.gain;
    values[at + 2] = this.grave;
    values[at + 3] = this.mild;
  }

  /** Adds a year, in which `result` came on top of the capital `grown`. */
  add(grown: number, result: number, weight: number): void {
    const { scale, grave, mild, cells } = this.table;
    const room = grown > this.floor ? grown - this.floor : 0;
    const at = WIDTH * (CELLS - 1 - Math.min(CELLS - 1, ((CELLS * scale) / (room + scale)) | 0));
    const excess = result - cells[at];
    this.ruin += weight * ((excess < 0 ? 1 : 0) - cells[at + 1]);
    this.gain += weight * (Math.max(excess, 0) - cells[at + 2]);
    this.grave += weight * (+(excess < grave) - cells[at + 3]);
    this.mild += weight * (+(excess < mild) - cells[at + 4]);
  }
}

/** There is none unless the law of the result is known exactly: no grid's error may enter a simulation. */
export function luckOf(model: Yearly): Luck | undefined {
  const law = lawOfYear(model);
  if (gridPoints(law.spec) || model.layers.length || model.cover || !Number.isFinite(law.mean)) return undefined;
  const income = "loss" in model ? model.premium - model.expenses : undefined;
  const table = remembered(tables, law, String(income), TABLES_KEPT, () => tableOf(law, income));
  const floor = floorOf(model);
  return table.scale > 0 ? new Luck(table, floor > -Infinity ? floor : model.minimumCapital) : undefined;
}
