import type { BuildContext } from "../distributions/define-law.js";
import { STATED_LAWS } from "../distributions/definitions.js";
import type { Distribution, DistributionSpec } from "../distributions/distribution.js";
import { distribution } from "../distributions/index.js";
import type { LawDocument, LawRole } from "../distributions/law-document.js";
import { meanSize } from "../distributions/partial-moments.js";
import { attempt, type Notes } from "../fields/notes.js";
import { InputError, type Path } from "../input-error.js";
import { rounded } from "../wording.js";
import { withTail } from "./build-tail.js";

export { requireOneWay } from "../fields/one-way.js";

/** What building a model needs from its surroundings. */
export interface Sources {
  notes: Notes;
  /** The contents of the file that the law at a path names. */
  table(law: LawDocument, path: Path, role: LawRole): ReturnType<BuildContext["table"]>;
  /** Puts the years of some laws' files in one order, before the laws are built. */
  shareYears(laws: { name: string; law: LawDocument; path: Path; role: LawRole }[]): void;
  /** The law at a path, when it is built already. */
  known?(path: Path): Distribution | undefined;
}

type LawSources = Omit<Sources, "shareYears">;

/** Outside these, the square of an amount comes near the range of floating-point numbers. */
const COMPUTABLE = { above: 1e-100, below: 1e100 };

function withZeros(of: DistributionSpec, chance: number): DistributionSpec {
  const components = [
    { weight: chance, of: { kind: "empirical" as const, values: [0] } },
    { weight: 1 - chance, of },
  ];
  return { kind: "mixture", components };
}

/** A law with its modifiers, in their order: truncation, tail, cap, chance of zero. */
function lawSpec(law: LawDocument, role: LawRole, path: Path, sources: LawSources): DistributionSpec {
  const least = role === "claims" ? 0 : -Infinity;
  const { truncateBelow: min = least, truncateAt: max = Infinity, tail, capAt = Infinity, probabilityOfZero } = law;
  if (min > max) {
    throw new InputError(`truncateBelow must not exceed truncateAt, ${max}, but is ${min}.`, [
      ...path,
      "truncateBelow",
    ]);
  }
  const context: BuildContext = {
    role,
    path,
    spec: (inner, innerRole, ...keys) => lawSpec(inner, innerRole, [...path, ...keys], sources),
    table: () => sources.table(law, path, role),
    warn: (text, ...keys) => sources.notes.warnings.push({ path: [...path, ...keys], text }),
  };
  let of = STATED_LAWS[law.distribution].build(law, context);
  if (min > least || max < Infinity) of = { kind: "truncated", of, min, max };
  const policyLimits = law.limitColumn === undefined ? undefined : context.table().policyLimits;
  if (tail) of = withTail(of, tail, capAt, context, policyLimits);
  if (tail && max < Infinity && capAt === Infinity && !(Number(tail.shape) < 0)) {
    context.warn(
      `the tail is added after truncation, and so goes on past ${max}. To limit it, write capAt.`,
      "truncateAt",
    );
  }
  if (capAt < Infinity) of = { kind: "capped", of, limit: capAt };
  return probabilityOfZero ? withZeros(of, probabilityOfZero) : of;
}

/**
 * The distribution that a scenario states at a path, or undefined once its fault is noted. Its role, that of its
 * schema, is by default the last key of the path.
 */
export function buildLaw(
  law: LawDocument,
  path: Path,
  sources: LawSources,
  role = roleAt(path),
): Distribution | undefined {
  return attempt(sources.notes, path, () => {
    const built = sources.known?.(path) ?? distribution(lawSpec(law, role, path, sources));
    const size = built.min < 0 ? meanSize(built) : built.mean;
    if (size === 0) throw new InputError("every amount is zero, so there is no risk to study.");
    if (!(size > COMPUTABLE.above && (size < COMPUTABLE.below || size === Infinity))) {
      throw new InputError(
        `these parameters give a mean of ${rounded(built.mean)}, which is beyond what can be computed. Check them and their unit.`,
      );
    }
    return built;
  });
}

function roleAt(path: Path): LawRole {
  const key = path.at(-1);
  return key === "loss" || key === "result" ? key : "claims";
}
