import { gaussLegendre } from "../../numerics/gauss-legendre.js";
import { evaluateLeaf, type PiecewisePolynomial } from "./survival-polynomial.js";

/** Moments of the orders 0 to 6 are kept. */
export const ORDERS = 7;

/**
 * Moments of a survival function over any interval, in constant time. The leaves form a disjoint sparse table: each level
 * cuts them into blocks, and stores the moments between each leaf and its block's middle, about that middle. Any interval
 * spans the middle of one block, so nothing is subtracted and a narrow interval far out keeps all its digits.
 */
export class SurvivalTable {
  readonly end: number;
  readonly error: number;
  private readonly edges: Float64Array;
  private readonly coefficients: Float64Array[];
  private readonly levels: Float64Array[] = [];
  private readonly rule = gaussLegendre(ORDERS + 1);

  constructor({ edges, coefficients, error }: PiecewisePolynomial) {
    this.edges = Float64Array.from(edges);
    this.coefficients = coefficients;
    this.end = edges[edges.length - 1];
    this.error = error;
  }

  /** The last leaf that starts at or below y. */
  private leafAt(y: number): number {
    const { edges } = this;
    let low = 0;
    for (let high = edges.length - 1; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (edges[middle] <= y) low = middle;
      else high = middle;
    }
    return low;
  }

  survival(y: number): number {
    if (y >= this.end) return 0;
    const leaf = this.leafAt(y);
    return evaluateLeaf(this.coefficients[leaf], (y - this.edges[leaf]) / (this.edges[leaf + 1] - this.edges[leaf]));
  }

  /** Adds ∫ (y − origin)^k S(y) dy over a part of one leaf. */
  private addPart(leaf: number, low: number, high: number, origin: number, sums: Float64Array): void {
    const coefficients = this.coefficients[leaf];
    const width = high - low;
    if (coefficients.length === 1) {
      // (b^(k+1) − a^(k+1)) / (b − a), summed without a difference.
      const [a, b, mass] = [low - origin, high - origin, coefficients[0] * width];
      for (let order = 0, quotient = 1, power = 1; order < ORDERS; order++) {
        sums[order] += (mass * quotient) / (order + 1);
        power *= a;
        quotient = quotient * b + power;
      }
      return;
    }
    const { nodes, weights } = this.rule;
    const start = this.edges[leaf];
    const span = this.edges[leaf + 1] - start;
    for (let point = 0; point < nodes.length; point++) {
      const offset = width * nodes[point];
      const distance = low - origin + offset;
      let term = weights[point] * width * evaluateLeaf(coefficients, (low - start + offset) / span);
      for (let order = 0; order < ORDERS; order++, term *= distance) sums[order] += term;
    }
  }

  /** For each leaf, the moments over the whole leaves that lie between it and its block's middle. */
  private buildLevel(level: number): Float64Array {
    const { edges } = this;
    const count = edges.length - 1;
    const table = new Float64Array(count * ORDERS);
    const half = 1 << level;
    for (let middle = half; middle < count; middle += 2 * half) {
      for (const side of [-1, 1]) {
        const sums = new Float64Array(ORDERS);
        for (let step = 0, leaf = side < 0 ? middle - 1 : middle; step < half && leaf < count; step++, leaf += side) {
          table.set(sums, leaf * ORDERS);
          this.addPart(leaf, edges[leaf], edges[leaf + 1], edges[middle], sums);
        }
      }
    }
    this.levels[level] = table;
    return table;
  }

  /** Fills `sums` with ∫ (y − origin)^k S(y) dy over [low, high], and returns the origin, which lies in that interval. */
  moments(low: number, high: number, sums: Float64Array): number {
    const first = this.leafAt(low);
    const last = high <= this.edges[first + 1] ? first : this.leafAt(high);
    if (first === last) {
      for (let order = 0; order < ORDERS; order++) sums[order] = 0;
      this.addPart(first, low, high, low, sums);
      return low;
    }
    const level = 31 - Math.clz32(first ^ last);
    const table = this.levels[level] ?? this.buildLevel(level);
    const origin = this.edges[(last >> level) << level];
    for (let order = 0; order < ORDERS; order++)
      sums[order] = table[first * ORDERS + order] + table[last * ORDERS + order];
    this.addPart(first, low, this.edges[first + 1], origin, sums);
    this.addPart(last, this.edges[last], high, origin, sums);
    return origin;
  }
}
