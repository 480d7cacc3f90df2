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

/** Each cell has three numbers: its edge, the chance of a result below that, and the mean of the result's excess over it. */
interface Table {
  scale: number;
  cells: Float64Array;
}

const tables = new WeakMap<Distribution, Map<string, Table>>();

/** The result is the law's amount, or `income` less that. */
function tableOf(law: Distribution, income: number | undefined): Table {
  const scale = HALF_WAY * law.stopLoss(law.mean);
  const cells = new Float64Array(3 * CELLS);
  for (let cell = 0; cell < CELLS; cell++) {
    // No edge is a round share of the scale, so none falls on an atom, where rounding would decide the side.
    const edge = (-scale * (cell + Math.SQRT1_2)) / (CELLS - cell - Math.SQRT1_2);
    cells[3 * cell] = edge;
    cells[3 * cell + 1] = income === undefined ? law.cdf(edge) : law.survival(income - edge);
    cells[3 * cell + 2] = income === undefined ? law.stopLoss(edge) : income - edge - law.limitedMean(income - edge);
  }
  return { scale, cells };
}

/**
 * Sums along a path of what each year brought less what was expected of it: in `ruin`, whether it ruined the firm, and in
 * `gain`, the surplus that it left above ruin. Both have mean 0 under any rule, and explain most of a path's value.
 */
export class Luck {
  ruin = Number.NaN;
  gain = Number.NaN;

  constructor(
    private readonly table: Table,
    private readonly floor: number,
  ) {}

  /** Adds a year, in which `result` came on top of the capital `grown`. */
  add(grown: number, result: number, weight: number): void {
    const { scale, cells } = this.table;
    const room = grown > this.floor ? grown - this.floor : 0;
    const at = 3 * (CELLS - 1 - Math.min(CELLS - 1, ((CELLS * scale) / (room + scale)) | 0));
    const excess = result - cells[at];
    this.ruin += weight * ((excess < 0 ? 1 : 0) - cells[at + 1]);
    this.gain += weight * (Math.max(excess, 0) - cells[at + 2]);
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
