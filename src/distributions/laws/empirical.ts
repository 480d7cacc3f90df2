import { flag, list, number, optional, text } from "../../fields/fields.js";
import { requireOneWay } from "../../fields/one-way.js";
import { InputError, type Path } from "../../input-error.js";
import { indexSampler } from "../../numerics/random-variates.js";
import { counted } from "../../wording.js";
import { defineLaw } from "../define-law.js";
import { discrete, tabulated } from "../discrete.js";
import type { DistributionSpec, Specs } from "../distribution.js";

declare module "../distribution.js" {
  interface Specs {
    /** Values in any order, each as likely as its weight; equally likely without weights. With `rows`, they are years. */
    empirical: { kind: "empirical"; values: ArrayLike<number>; weights?: ArrayLike<number>; rows?: YearRows };
  }
}

type List = Specs["empirical"];

/** The keys that a list written into the scenario may have. The others say how to read a file. */
const INLINE_KEYS = /^(?:distribution|values|weights?|dropZeros|truncate\w+|tail|capAt|probabilityOfZero)$/;

function filtered({ values, weights }: List, keeps: (value: number) => boolean): List {
  const places: number[] = [];
  for (let index = 0; index < values.length; index++) if (keeps(values[index])) places.push(index);
  const kept = (all: ArrayLike<number>) => new Float64Array(places.length).map((_, at) => all[places[at]]);
  return { kind: "empirical", values: kept(values), ...(weights && { weights: kept(weights) }) };
}

const conditioned = (spec: List, min: number, max: number): List =>
  filtered(spec, (value) => value >= min && value <= max);

/** The list that a law rests on, less what its truncation leaves out; undefined for any other law. */
export function observationsIn(spec: DistributionSpec): List | undefined {
  if (spec.kind === "empirical") return spec;
  const inner = "of" in spec && spec.kind !== "scaled" ? observationsIn(spec.of) : undefined;
  return inner && spec.kind === "truncated" ? conditioned(inner, spec.min, spec.max) : inner;
}

/** The weights of the events that a law rests on and keeps, if they have any. */
export function ratesIn(spec: DistributionSpec): ArrayLike<number> | undefined {
  if (spec.kind === "betas") return spec.weights;
  return spec.kind === "capped" || spec.kind === "tail" ? ratesIn(spec.of) : observationsIn(spec)?.weights;
}

function checkInline(law: object, path: Path): void {
  const idle = Object.keys(law).find((key) => !INLINE_KEYS.test(key));
  if (idle) throw new InputError(`${idle} says how to read a file, but values are given. Remove it.`, [...path, idle]);
}

function checkLists({ values, weights }: List, path: Path): void {
  if (weights && weights.length !== values.length) {
    const cause = `there are ${counted(values.length, "amount")} and ${counted(weights.length, "weight")}`;
    throw new InputError(`${cause}. Give one weight for each amount.`, [...path, "weights"]);
  }
}

/** The events of a table with their standard deviations. */
function withSpread(
  { values, weights }: List,
  spread: Pick<Specs["betas"], "sds" | "exposures">,
  law: Record<string, unknown>,
  path: Path,
): DistributionSpec {
  const cut = ["truncateBelow", "truncateAt"].find((key) => law[key] !== undefined);
  if (cut) {
    throw new InputError(
      `${cut} would remove a part of each event's losses, and so change its rate. Remove it; for a limit, write capAt.`,
      [...path, cut],
    );
  }
  const kept = (all: ArrayLike<number>) => new Float64Array(all).filter((_, at) => !law.dropZeros || values[at] !== 0);
  const rates = law.weightColumn === undefined ? undefined : weights;
  return {
    kind: "betas",
    values: kept(values),
    weights: rates && kept(rates),
    sds: kept(spread.sds),
    exposures: kept(spread.exposures),
  };
}

export const empirical = defineLaw({
  kind: "empirical",
  stated: {
    summary: "values, or file and column; optionally weights, or weightColumn",
    keys: ({ role, fileKeys }) => ({
      values: optional(list("the amounts", number("an amount", role === "claims" ? { min: 0 } : {}), 1)),
      weights: optional(list("how likely each of the values is", number("a weight or a yearly rate", { min: 0 }), 1)),
      file: optional(text("a CSV, TSV or xlsx file of amounts, relative to the scenario")),
      ...fileKeys(),
      dropZeros: optional(flag("leave out the amounts of zero")),
    }),
    quantities: { values: { unit: "money" } },
    build(law, { path, table }) {
      requireOneWay(law, [["values"], ["file"]], path);
      if (law.values) checkInline(law, path);
      else if (law.weights) {
        throw new InputError("weights go with values. For a file, name their weightColumn.", [...path, "weights"]);
      }
      const inline = (values: number[]) => ({
        values: Float64Array.from(values),
        ...(law.weights && { weights: Float64Array.from(law.weights) }),
      });
      const {
        spread,
        policyLimits: _,
        ...contents
      }: ReturnType<typeof table> = law.values ? inline(law.values) : table();
      const all: List = { kind: "empirical", ...contents };
      if (spread) return withSpread(all, spread, law, path);
      checkLists(all, path);
      const kept = law.dropZeros ? filtered(all, Boolean) : all;
      if (kept.values.length === 0) throw new InputError("no amounts are left. Give at least one above zero.", path);
      if (kept.weights && !Array.prototype.some.call(kept.weights, Boolean)) {
        throw new InputError("every weight is 0. Give at least one above zero.", path);
      }
      return kept;
    },
  },
  functions: ({ values, weights }) => discrete(tabulated(values, weights)),
  sampler(spec) {
    const values = new Float64Array(spec.values);
    if (!spec.weights) return (random) => values[(random.uniform() * values.length) | 0];
    const choose = indexSampler(spec.weights);
    return (random) => values[choose(random)];
  },
  batchSampler(spec, { vector }) {
    if (spec.weights) return undefined;
    const pick = vector("integer", 1, spec.values.length / 2 ** 31);
    const values = new Float64Array(spec.values);
    return (random, out, count) => {
      pick(random, out, count);
      for (let index = 0; index < count; index++) out[index] = values[out[index] | 0];
    };
  },
  conditioned,
});
