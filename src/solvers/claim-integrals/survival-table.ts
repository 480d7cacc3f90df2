import { gaussLegendre } from "../../numerics/gauss-legendre.js";
import { fittedValue, type PiecewisePolynomial, POINTS } from "./survival-polynomial.js";

/** Moments of the orders 0 to 6 are kept, as the overlap of a cubic and a quadratic has degree 6. */
export const ORDERS = 7;

export const RULE_POINTS = { rough: Math.ceil(ORDERS / 2), exact: Math.ceil((ORDERS + POINTS - 1) / 2) };

/** Claim sizes, each also as `clipped` to the limit above which no claim lies, and with the piece that holds that. */
export interface Sizes {
  sizes: Float64Array;
  clipped: Float64Array;
  pieces: Int32Array;
}

/**
 * Moments of a survival function S over any interval, in constant time. The pieces form a disjoint sparse table: each
 * level cuts them into blocks, and stores the moments between each piece and its block's middle, about that middle. Any
 * interval spans the middle of one block, so nothing is subtracted and a narrow interval far out keeps all its digits.
 *
 * The orders are written out one by one, and sizes are passed by their places, because an assembly spends its time here:
 * V8 keeps neither a short array in registers nor a number unboxed across a call.
 */
export class SurvivalTable {
  /** S is 0 from here on. */
  readonly end: number;
  readonly error: number;
  /** The table is right up to this size. */
  readonly reach: number;
  /** Whether the pieces at an interval's ends are integrated by half the points, which is exact only where S is straight. */
  rough = false;
  readonly edges: Float64Array;
  readonly starts: Int32Array;
  readonly coefficients: Float64Array;
  /** By the piece that starts at their middle. Each is built when an interval first spans it. */
  private readonly blocks: (Float64Array | undefined)[];
  private readonly exactRule = gaussLegendre(RULE_POINTS.exact);
  private readonly roughRule = gaussLegendre(RULE_POINTS.rough);
  /** ∫ (y − `origin`)^k S(y) dy over what has been added of the interval from `low` to `high`. */
  private readonly sums = new Float64Array(ORDERS);
  private low = NaN;
  private high = NaN;
  private origin = NaN;

  constructor({ edges, starts, coefficients, error, reach }: PiecewisePolynomial) {
    this.edges = new Float64Array(edges);
    this.starts = new Int32Array(starts);
    this.coefficients = new Float64Array(coefficients);
    this.blocks = new Array(edges.length).fill(undefined);
    this.end = edges[edges.length - 1];
    this.error = error;
    this.reach = reach;
  }

  /** Finds the last piece that starts at or below a clipped size. It is the piece `from`, or a later one. */
  locate({ clipped, pieces }: Sizes, at: number, from: number): void {
    const { edges } = this;
    const y = clipped[at];
    let low = from;
    // On a graded mesh, most distances are within a piece of the one before.
    for (let count = edges.length - 1 - from; count > 1 && edges[low + 1] <= y; count -= count >> 1) {
      // Arithmetic in place of a branch, which could not be predicted.
      low += (count >> 1) * +(edges[low + (count >> 1)] <= y);
    }
    pieces[at] = low;
  }

  private survivalIn(piece: number, y: number): number {
    const { edges, starts, coefficients } = this;
    if (y >= this.end) return 0;
    const offset = (y - edges[piece]) / (edges[piece + 1] - edges[piece]) - 0.5;
    return starts[piece + 1] - starts[piece] > 1
      ? fittedValue(coefficients, starts[piece], offset)
      : coefficients[starts[piece]];
  }

  private addPiece(piece: number): void {
    if (this.starts[piece + 1] - this.starts[piece] > 1) this.addFitted(piece);
    else this.addConstant(piece);
  }

  /** (b^(k+1) − a^(k+1)) / (b − a) is summed term by term, so that a narrow interval keeps its digits. */
  private addConstant(piece: number): void {
    const { sums } = this;
    const from = Math.max(this.low, this.edges[piece]);
    const width = Math.min(this.high, this.edges[piece + 1]) - from;
    const area = width * this.coefficients[this.starts[piece]];
    const a = from - this.origin;
    const b = a + width;
    const cube = a * a * a;
    const first = a + b;
    const second = b * first + a * a;
    const third = b * second + cube;
    const fourth = b * third + cube * a;
    const fifth = b * fourth + cube * a * a;
    sums[0] += area;
    sums[1] += area * (1 / 2) * first;
    sums[2] += area * (1 / 3) * second;
    sums[3] += area * (1 / 4) * third;
    sums[4] += area * (1 / 5) * fourth;
    sums[5] += area * (1 / 6) * fifth;
    sums[6] += area * (1 / 7) * (b * fifth + cube * cube);
  }

  private addFitted(piece: number): void {
    const { coefficients, sums } = this;
    const start = this.edges[piece];
    const perWidth = 1 / (this.edges[piece + 1] - start);
    const from = Math.max(this.low, start);
    const width = Math.min(this.high, this.edges[piece + 1]) - from;
    const first = this.starts[piece];
    const { nodes, weights } = this.rough ? this.roughRule : this.exactRule;
    const distance = from - this.origin;
    let m0 = 0;
    let m1 = 0;
    let m2 = 0;
    let m3 = 0;
    let m4 = 0;
    let m5 = 0;
    let m6 = 0;
    for (let point = 0; point < nodes.length; point++) {
      const offset = width * nodes[point];
      const y = distance + offset;
      const even = weights[point] * fittedValue(coefficients, first, (from - start + offset) * perWidth - 0.5);
      const odd = even * y * y * y;
      m0 += even;
      m1 += even * y;
      m2 += even * y * y;
      m3 += odd;
      m4 += odd * y;
      m5 += odd * y * y;
      m6 += odd * y * y * y;
    }
    sums[0] += width * m0;
    sums[1] += width * m1;
    sums[2] += width * m2;
    sums[3] += width * m3;
    sums[4] += width * m4;
    sums[5] += width * m5;
    sums[6] += width * m6;
  }

  /** For each piece of a block, from its first on, the moments over the whole pieces between it and the middle. */
  private buildBlock(middle: number, half: number): Float64Array {
    const { edges, sums, rough } = this;
    const [first, end] = [middle - half, Math.min(edges.length - 1, middle + half)];
    const table = new Float64Array((end - first) * ORDERS);
    [this.low, this.high, this.origin, this.rough] = [0, Infinity, edges[middle], false];
    for (let side = -1; side <= 1; side += 2) {
      sums.fill(0);
      for (let piece = side < 0 ? middle - 1 : middle; piece !== (side < 0 ? first : end - 1); piece += side) {
        this.addPiece(piece);
        for (let order = 0; order < ORDERS; order++) table[(piece + side - first) * ORDERS + order] = sums[order];
      }
    }
    [this.blocks[middle], this.rough] = [table, rough];
    return table;
  }

  /**
   * Writes the means of S times each Legendre polynomial over the interval from one size to a larger one, to the places
   * from `at` on. They are exact also where S jumps.
   */
  legendreMoments(near: Sizes, from: number, far: Sizes, to: number, into: Float64Array, at: number): void {
    const { sums } = this;
    const low = near.sizes[from];
    const width = far.sizes[to] - low;
    const first = near.pieces[from];
    const last = far.pieces[to];
    if (!(far.clipped[to] > low)) {
      into[at] = width === 0 && near.clipped[from] === low ? this.survivalIn(first, low) : 0;
      for (let order = 1; order < ORDERS; order++) into[at + order] = 0;
      return;
    }
    const half = 1 << (31 - Math.clz32((first ^ last) | 1));
    const middle = last & -half;
    const table = first === last ? undefined : (this.blocks[middle] ?? this.buildBlock(middle, half));
    this.low = low;
    this.high = far.clipped[to];
    this.origin = table ? this.edges[middle] : low + width / 2;
    for (let order = 0, base = (half - middle) * ORDERS; order < ORDERS; order++, base++) {
      sums[order] = table ? table[base + first * ORDERS] + table[base + last * ORDERS] : 0;
    }
    if (table) this.addPiece(last);
    this.addPiece(first);

    // From powers of y − origin to powers of the variable that runs from −1 to 1, by scaling and Taylor's shift.
    const unit = 2 / width;
    const cube = unit * unit * unit;
    const mean = unit / 2;
    const m0 = sums[0] * mean;
    let m1 = sums[1] * mean * unit;
    let m2 = sums[2] * mean * unit * unit;
    let m3 = sums[3] * mean * cube;
    let m4 = sums[4] * mean * cube * unit;
    let m5 = sums[5] * mean * cube * unit * unit;
    let m6 = sums[6] * mean * cube * cube;
    if (table) {
      const shift = (this.origin - low) * unit - 1;
      for (let pass = 1; pass < ORDERS; pass++) {
        m6 += shift * m5;
        if (pass < 6) m5 += shift * m4;
        if (pass < 5) m4 += shift * m3;
        if (pass < 4) m3 += shift * m2;
        if (pass < 3) m2 += shift * m1;
        if (pass < 2) m1 += shift * m0;
      }
    }
    into[at] = m0;
    into[at + 1] = m1;
    into[at + 2] = (3 * m2 - m0) / 2;
    into[at + 3] = (5 * m3 - 3 * m1) / 2;
    into[at + 4] = (35 * m4 - 30 * m2 + 3 * m0) / 8;
    into[at + 5] = (63 * m5 - 70 * m3 + 15 * m1) / 8;
    into[at + 6] = (231 * m6 - 315 * m4 + 105 * m2 - 5 * m0) / 16;
  }
}
