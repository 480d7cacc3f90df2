import type { Distribution, DistributionSpec } from "../../distributions/distribution.js";
import type { Path } from "../../input-error.js";
import { InputError } from "../../input-error.js";

export type CompoundSpec = Extract<DistributionSpec, { kind: "compound" }>;

/** A year's loss as the lines that are made of claims, and the others. */
export interface Lines {
  compounds: CompoundSpec[];
  others: DistributionSpec[];
}

function partsOf(spec: DistributionSpec): DistributionSpec[] {
  return spec.kind === "sum" ? spec.parts.flatMap(partsOf) : [spec];
}

export function linesOf({ spec }: Distribution): Lines {
  const parts = partsOf(spec);
  return {
    compounds: parts.filter((part) => part.kind === "compound"),
    others: parts.filter(({ kind }) => kind !== "compound"),
  };
}

export function sumOf(parts: DistributionSpec[]): DistributionSpec {
  return parts.length === 1 ? parts[0] : { kind: "sum", parts };
}

function holdsClaims(spec: DistributionSpec): boolean {
  if (spec.kind === "sum") return spec.parts.some(holdsClaims);
  if (spec.kind === "mixture") return spec.components.some(({ of }) => holdsClaims(of));
  return spec.kind === "compound" || ("of" in spec && holdsClaims(spec.of));
}

/** Refuses a per-claim treaty on a loss whose claims it cannot reach. */
export function requireClaims(loss: Distribution | undefined, path?: Path): Lines {
  const lines = loss ? linesOf(loss) : { compounds: [], others: [] };
  if (lines.others.some(holdsClaims)) {
    throw new InputError(
      "excess-of-loss covers each claim, but a compound part of the loss is mixed, truncated or capped as a whole. Put those keys under its claims, or use a stop-loss.",
      path,
    );
  }
  if (lines.compounds.length > 0) return lines;
  throw new InputError(
    "excess-of-loss covers each claim, and this model has no claims. Give a loss with distribution: compound, alone or in a sum, or use a stop-loss on the year's loss.",
    path,
  );
}
