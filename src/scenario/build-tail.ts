import type { BuildContext } from "../distributions/define-law.js";
import type { DistributionSpec } from "../distributions/distribution.js";
import type { TailDocument } from "../distributions/law-document.js";
import { observationsIn } from "../distributions/laws/empirical.js";
import { type Excesses, FEW_EXCESSES, fitTail, LEAST_EXCESSES } from "../distributions/tail-fit.js";
import { InputError } from "../input-error.js";
import { counted, rounded } from "../wording.js";

/** Amounts that end at the policy limit were cut off by it, and are censored. */
function excessesOf(of: DistributionSpec, above: number, capAt: number): Excesses | undefined {
  const list = observationsIn({
    kind: "truncated",
    of,
    min: above * (1 + Number.EPSILON) || Number.MIN_VALUE,
    max: Infinity,
  });
  if (!list) return undefined;
  const sizes = Float64Array.from(list.values, (value) => value - above);
  // In order, the sums round as those of `fit` do, and give its tail to the last digit.
  if (!list.weights) sizes.sort();
  const limit = sizes.every((size) => size <= capAt - above) ? capAt - above : Infinity;
  return { sizes, weights: list.weights, limit };
}

/** A law with the tail that a scenario gives it. Of a list of amounts, the parameters left out are fitted. */
export function withTail(
  of: DistributionSpec,
  { above, ...given }: TailDocument,
  capAt: number,
  { path, warn }: BuildContext,
): DistributionSpec {
  const { shape, scale } = given;
  if (shape !== undefined && scale !== undefined) return { kind: "tail", of, above, shape, scale };
  const excesses = excessesOf(of, above, capAt);
  if (!excesses) {
    throw new InputError("give the tail's shape and scale. Only an empirical law has amounts to fit them to.", [
      ...path,
      "tail",
    ]);
  }
  const count = excesses.sizes.length;
  const found = `${counted(count, "amount")} above ${above}`;
  const fit = count >= LEAST_EXCESSES && fitTail(excesses, given);
  if (!fit) {
    const cause =
      count < LEAST_EXCESSES ? "are too few to fit a tail" : "end too abruptly for a generalized Pareto tail";
    throw new InputError(`the ${found} ${cause}. Lower "above", or give shape and scale.`, [...path, "tail", "above"]);
  }
  if (count < FEW_EXCESSES) {
    const estimate = `${rounded(fit.shape, 2)} ± ${rounded(fit.standardErrors.shape, 2)}`;
    warn(`the tail is fitted to only ${found}, so its shape, ${estimate}, is rough. Try a lower "above".`, "tail");
  }
  if (fit.shape >= 1 && capAt === Infinity) {
    warn(
      `the tail has the shape ${rounded(fit.shape, 3)}, and so no finite mean. Give the policy limit as capAt.`,
      "tail",
    );
  }
  return { kind: "tail", of, above, shape: fit.shape, scale: fit.scale };
}
