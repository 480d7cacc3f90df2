/** At this many scales from the mean, the table's cells are four times as wide as there. Their number is finite. */
const GRADING = 8;
/** A cell holds its lower end and a cubic's four coefficients, the first two of which are the law's figures there. */
const STRIDE = 5;

export interface TabledLaw {
  mean: number;
  scale: number;
  below(r: number): number;
  shortfall(r: number): number;
}

/** Reads on from `first` until a cell is not known, and returns that index. This inner loop of the solver calls nothing. */
function readKnown(
  cells: Float64Array,
  half: number,
  reach: number,
  values: Float64Array,
  deviations: Float64Array,
  first: number,
  count: number,
): number {
  const middle = +half;
  const grading = +reach;
  for (let index = first | 0; index < count; index++) {
    const deviation = deviations[index];
    const at = Math.imul(STRIDE, middle + (middle * deviation) / (Math.abs(deviation) + grading));
    const t = deviation - cells[at];
    const value = cells[(at + 1) | 0] + t * (cells[(at + 2) | 0] + t * (cells[(at + 3) | 0] + t * cells[(at + 4) | 0]));
    if (Number.isNaN(value)) return index;
    values[index] = value;
  }
  return count;
}

/**
 * E (r − R)⁺ by cubic Hermite interpolation, filled as it is read. It takes r and the `kinks` less the mean, and so
 * serves the same law at any price. A cell that holds a heavy atom has a kink, and is not tabled.
 */
export class ShortfallTable {
  private readonly half: number;
  private readonly reach: number;
  /** NaN where nothing is known yet. */
  private readonly cells: Float64Array;
  private readonly untabled: Set<number>;

  constructor(
    private readonly law: TabledLaw,
    kinks: number[],
    cellsPerScale: number,
  ) {
    this.half = GRADING * cellsPerScale;
    this.reach = GRADING * law.scale;
    this.cells = new Float64Array(STRIDE * (2 * this.half + 1)).fill(Number.NaN);
    const kinked = kinks.flatMap((kink) => [-1e-6, 1e-6].map((side) => Math.floor(this.placeOf(kink) + side)));
    this.untabled = new Set([0, 2 * this.half - 1, 2 * this.half, ...kinked]);
  }

  private placeOf(deviation: number): number {
    return this.half + (this.half * deviation) / (Math.abs(deviation) + this.reach);
  }

  at(deviation: number): number {
    const { cells } = this;
    const at = STRIDE * (this.placeOf(deviation) | 0);
    if (Number.isNaN(cells[at + 4]) && !this.fill(at)) return this.law.shortfall(this.law.mean + deviation);
    const t = deviation - cells[at];
    return cells[at + 1] + t * (cells[at + 2] + t * (cells[at + 3] + t * cells[at + 4]));
  }

  /** The same for the first `count` of some deviations. */
  readInto(values: Float64Array, deviations: Float64Array, count: number): void {
    for (let index = 0; index < count; index++) {
      index = readKnown(this.cells, this.half, this.reach, values, deviations, index, count);
      if (index < count) values[index] = this.at(deviations[index]);
    }
  }

  private fillNode(at: number): void {
    const { cells, half, law } = this;
    if (!Number.isNaN(cells[at])) return;
    const place = at / STRIDE - half;
    const deviation = (this.reach * place) / (half - Math.abs(place));
    cells[at + 1] = law.shortfall(law.mean + deviation);
    cells[at + 2] = law.below(law.mean + deviation);
    cells[at] = deviation;
  }

  /** False for a cell that is not tabled. */
  private fill(at: number): boolean {
    if (this.untabled.has(at / STRIDE)) return false;
    const { cells } = this;
    const next = at + STRIDE;
    this.fillNode(at);
    this.fillNode(next);
    const width = cells[next] - cells[at];
    const chord = (cells[next + 1] - cells[at + 1]) / width;
    cells[at + 3] = (3 * chord - 2 * cells[at + 2] - cells[next + 2]) / width;
    cells[at + 4] = (cells[at + 2] + cells[next + 2] - 2 * chord) / width / width;
    return true;
  }
}
