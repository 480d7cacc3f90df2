import type { Distribution, DistributionSpec } from "../../distributions/distribution.js";
import { distribution } from "../../distributions/index.js";
import { survivalPolynomial } from "./survival-polynomial.js";
import { SurvivalTable } from "./survival-table.js";

/** Claims as min(`factor` × Y, `limit`), where Y has the table. */
export interface TabulatedClaims {
  table: SurvivalTable;
  factor: number;
  limit: number;
}

const tables = new WeakMap<DistributionSpec, SurvivalTable>();

/** A heavy tail has hundreds of pieces that no mesh comes near. A table reaches this many times as far as it must. */
const SPARE_REACH = 1000;

function unwrapped(spec: DistributionSpec, reach: number): TabulatedClaims {
  if (spec.kind === "scaled") {
    const { table, factor, limit } = unwrapped(spec.of, reach / spec.factor);
    return { table, factor: factor * spec.factor, limit: limit * spec.factor };
  }
  if (spec.kind === "capped") {
    const inner = unwrapped(spec.of, Math.min(reach, spec.limit));
    return { ...inner, limit: Math.min(inner.limit, spec.limit) };
  }
  let table = tables.get(spec);
  if (!table || table.reach < reach) {
    table = new SurvivalTable(survivalPolynomial(distribution(spec), SPARE_REACH * reach));
    tables.set(spec, table);
  }
  return { table, factor: 1, limit: table.end };
}

/**
 * The claims up to some size. A law's table is built again only for a longer reach, and its moments do not depend on that.
 * A treaty scales or caps the claims, and so shares the table of the gross claims.
 */
export function tabulatedClaims({ spec }: Distribution, reach: number): TabulatedClaims {
  return unwrapped(spec, reach);
}
