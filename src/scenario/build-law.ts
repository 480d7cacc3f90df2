import type { Distribution, DistributionSpec } from "../distributions/distribution.js";
import { distribution } from "../distributions/index.js";
import { attempt, type Notes } from "../fields/notes.js";
import { InputError, type Path } from "../input-error.js";
import { listed, rounded } from "../wording.js";
import type { LawDocument } from "./law-schema.js";

export type EmpiricalDocument = Extract<LawDocument, { distribution: "empirical" }>;

/** What building a model needs from its surroundings. */
export interface Sources {
  notes: Notes;
  /** The amounts in the file that the law at a path names. */
  amounts(law: EmpiricalDocument, path: Path): Float64Array;
  /** The law at a path, when it is built already. */
  known?(path: Path): Distribution | undefined;
}

/** Refuses a section unless its keys among `ways` make up exactly one of them. */
export function requireOneWay(section: object, ways: string[][], path: Path): void {
  const given = [...new Set(ways.flat())].filter((key) => key in section);
  if (ways.some((way) => way.length === given.length && way.every((key) => given.includes(key)))) return;
  const options = ways.map((way) => way.join(" and ")).join(ways[0].length > 1 ? ", or " : " or ");
  if (given.length === 0) throw new InputError(`give ${options}.`, path);
  const cause = given.length === 1 ? `${given[0]} alone is not enough` : `${listed(given, "and")} do not go together`;
  throw new InputError(`${cause}. Give ${options}.`, [...path, given[given.length - 1]]);
}

function gammaSpec(law: Extract<LawDocument, { distribution: "gamma" }>, path: Path): DistributionSpec {
  requireOneWay(law, ["shape rate", "shape scale", "shape mean", "mean sd"].map(words), path);
  const { rate = Number.NaN, mean, sd = Number.NaN } = law;
  const shape = law.shape ?? (Number(mean) / sd) ** 2;
  return { kind: "gamma", shape, scale: law.scale ?? (mean === undefined ? 1 / rate : mean / shape) };
}

function lognormalSpec(law: Extract<LawDocument, { distribution: "lognormal" }>, path: Path): DistributionSpec {
  requireOneWay(law, ["meanlog sdlog", "mean sd"].map(words), path);
  const { mean = Number.NaN, sd = Number.NaN } = law;
  const sdlog = law.sdlog ?? Math.sqrt(Math.log1p((sd / mean) ** 2));
  const meanlog = law.meanlog ?? Math.log(mean) - sdlog ** 2 / 2;
  if (Math.abs(meanlog) + sdlog ** 2 > 340) {
    throw new InputError(
      `meanlog ${rounded(meanlog)} and sdlog ${rounded(sdlog)} give amounts beyond what can be computed. They describe the logarithm of an amount; for the amount itself, write mean and sd.`,
      law.meanlog === undefined ? path : [...path, Math.abs(meanlog) > sdlog ** 2 ? "meanlog" : "sdlog"],
    );
  }
  return { kind: "lognormal", meanlog, sdlog };
}

function words(text: string): string[] {
  return text.split(" ");
}

function empiricalSpec(law: EmpiricalDocument, path: Path, sources: Sources): DistributionSpec {
  requireOneWay(law, [["values"], ["file"]], path);
  const idle = words("column sheet headerRow delimiter decimal totals").find((key) => law.values && key in law);
  if (idle) throw new InputError(`${idle} says how to read a file, but values are given. Remove it.`, [...path, idle]);
  const all = law.values ? Float64Array.from(law.values) : sources.amounts(law, path);
  if (all.length === 0 || (law.dropZeros && !all.some(Boolean))) {
    throw new InputError("no amounts are left. Give at least one above zero.", path);
  }
  return { kind: "empirical", values: law.dropZeros ? all.filter(Boolean) : all };
}

function mixtureSpec(parts: (LawDocument & { weight: number })[], path: Path, sources: Sources): DistributionSpec {
  const total = parts.reduce((sum, { weight }) => sum + weight, 0);
  const cause = `the weights sum to ${rounded(total, 10)}, not 1`;
  if (Math.abs(total - 1) > 0.0101) throw new InputError(`${cause}. Each is its component's probability.`, path);
  if (Math.abs(total - 1) > 1e-9) sources.notes.warnings.push({ path, text: `${cause}. They are scaled to do so.` });
  const components = parts.map((part, index) => ({
    weight: part.weight / total,
    of: lawSpec(part, [...path, index], sources),
  }));
  return { kind: "mixture", components };
}

function baseSpec(law: LawDocument, path: Path, sources: Sources): DistributionSpec {
  switch (law.distribution) {
    case "exponential":
      requireOneWay(law, [["mean"], ["rate"]], path);
      return { kind: "exponential", mean: law.mean ?? 1 / Number(law.rate) };
    case "gamma":
      return gammaSpec(law, path);
    case "lognormal":
      return lognormalSpec(law, path);
    case "weibull":
    case "pareto":
      return { kind: law.distribution, shape: law.shape, scale: law.scale };
    case "uniform": {
      const { min = 0, max } = law;
      if (min < max) return { kind: "uniform", min, max };
      const remedy = min === max ? ` For one fixed amount, write { distribution: empirical, values: [${max}] }.` : "";
      throw new InputError(`max must be above min, ${min}, but is ${max}.${remedy}`, [...path, "max"]);
    }
    case "empirical":
      return empiricalSpec(law, path, sources);
    case "mixture":
      return mixtureSpec(law.components, [...path, "components"], sources);
    case "compound":
      return { kind: "compound", claimRate: law.claimRate, claims: lawSpec(law.claims, [...path, "claims"], sources) };
  }
}

function lawSpec(law: LawDocument, path: Path, sources: Sources): DistributionSpec {
  const { truncateBelow: min = 0, truncateAt: max = Infinity, probabilityOfZero = 0 } = law;
  if (min > max) {
    throw new InputError(`truncateBelow must not exceed truncateAt, ${max}, but is ${min}.`, [
      ...path,
      "truncateBelow",
    ]);
  }
  const base = baseSpec(law, path, sources);
  const of: DistributionSpec = min > 0 || max < Infinity ? { kind: "truncated", of: base, min, max } : base;
  if (probabilityOfZero === 0) return of;
  const components = [
    { weight: probabilityOfZero, of: { kind: "empirical" as const, values: [0] } },
    { weight: 1 - probabilityOfZero, of },
  ];
  return { kind: "mixture", components };
}

/** The distribution that a scenario states at a path, or undefined once its fault is noted. */
export function buildLaw(law: LawDocument, path: Path, sources: Sources): Distribution | undefined {
  return attempt(sources.notes, path, () => {
    const built = sources.known?.(path) ?? distribution(lawSpec(law, path, sources));
    if (built.mean === 0) throw new InputError("every amount is zero, so there is no risk to study.");
    if (!(built.mean > 1e-100 && (built.mean < 1e100 || built.mean === Infinity))) {
      throw new InputError(
        `these parameters give a mean of ${rounded(built.mean)}, which is beyond what can be computed. Check them and their unit.`,
      );
    }
    return built;
  });
}
