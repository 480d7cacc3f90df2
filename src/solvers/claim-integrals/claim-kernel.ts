import type { Distribution, DistributionSpec } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { gaussLegendre } from "../../numerics/gauss-legendre.js";
import { survivalPolynomial } from "./survival-polynomial.js";
import { ORDERS, SurvivalTable } from "./survival-table.js";

const tables = new WeakMap<DistributionSpec, SurvivalTable>();

/** A treaty scales or caps the claims, and can share the table of the gross claims. */
function unwrap(spec: DistributionSpec): { table: SurvivalTable; factor: number; limit: number } {
  if (spec.kind === "scaled") {
    const { table, factor, limit } = unwrap(spec.of);
    return { table, factor: factor * spec.factor, limit: limit * spec.factor };
  }
  if (spec.kind === "capped") {
    const inner = unwrap(spec.of);
    return { ...inner, limit: Math.min(inner.limit, spec.limit) };
  }
  const table = tables.get(spec) ?? new SurvivalTable(survivalPolynomial(distribution(spec)));
  tables.set(spec, table);
  return { table, factor: 1, limit: table.end };
}

/** Row i holds the power coefficients, about 1/2, of the polynomial that is 1 at Gauss node i and 0 at the others. */
function lagrangeRows(): Float64Array {
  const nodes = [...gaussLegendre(ORDERS).nodes].map((node) => node - 0.5);
  const rows = nodes.map((own) =>
    nodes
      .filter((other) => other !== own)
      .reduce(
        (row, other) =>
          row.concat(0).map((_, order) => ((row[order - 1] ?? 0) - other * (row[order] ?? 0)) / (own - other)),
        [1],
      ),
  );
  return Float64Array.from(rows.flat());
}

let lagrange: Float64Array | undefined;

/** Integrates polynomials against the survival function S of the claims, exactly also where S jumps. */
export class ClaimKernel {
  /** S is 0 from here on. */
  readonly limit: number;
  readonly error: number;
  private readonly table: SurvivalTable;
  private readonly factor: number;
  private readonly sums = new Float64Array(ORDERS);
  private readonly lagrange: Float64Array;

  constructor(claims: Distribution) {
    const { table, factor, limit } = unwrap(claims.spec);
    [this.table, this.factor, this.limit, this.error] = [table, factor, limit, table.error];
    lagrange ??= lagrangeRows();
    this.lagrange = lagrange;
  }

  survival(y: number): number {
    return y >= this.limit ? 0 : this.table.survival(y / this.factor);
  }

  /** Fills weights at the 7 Gauss nodes of [0, 1] that give ∫ S(low + width v) p(v) dv for any p of degree 6 or less. */
  weights(low: number, width: number, out: Float64Array): void {
    const { sums, lagrange, factor, table } = this;
    const start = low / factor;
    const end = Math.min(Math.min(low + width, this.limit) / factor, table.end);
    const span = low + width <= this.limit ? end - start : width / factor;
    if (end <= start) {
      const flat = this.survival(low);
      const { weights } = gaussLegendre(ORDERS);
      for (let node = 0; node < ORDERS; node++) out[node] = flat * weights[node];
      return;
    }
    const shift = (table.moments(start, end, sums) - start) / span - 0.5;
    for (let order = 0, scale = 1 / span; order < ORDERS; order++, scale /= span) sums[order] *= scale;
    for (let pass = 1; pass < ORDERS; pass++) {
      for (let order = ORDERS - 1; order >= pass; order--) sums[order] += shift * sums[order - 1];
    }
    for (let node = 0, at = 0; node < ORDERS; node++) {
      let weight = 0;
      for (let order = 0; order < ORDERS; order++) weight += lagrange[at++] * sums[order];
      out[node] = weight;
    }
  }
}
