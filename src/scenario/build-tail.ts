import type { BuildContext } from "../distributions/define-law.js";
import type { DistributionSpec } from "../distributions/distribution.js";
import type { TailDocument } from "../distributions/law-document.js";
import { observationsIn } from "../distributions/laws/empirical.js";
import { average } from "../distributions/likelihood.js";
import { limitsOf, type PolicyLimits } from "../distributions/policy-limits.js";
import { type Excesses, FEW_EXCESSES, fitTail, LEAST_EXCESSES, mayLackMean } from "../distributions/tail-fit.js";
import { InputError } from "../input-error.js";
import { counted, rounded } from "../wording.js";

/** A tail is capped at no more different limits than this. More are joined to their neighbours. */
const MOST_LIMITS = 16;

/** Amounts that end at the cap, or that reach their own limit, were cut off by it, and are censored. */
function excessesOf(
  of: DistributionSpec,
  above: number,
  capAt: number,
  policyLimits?: PolicyLimits,
): (Excesses & { limits?: Float64Array }) | undefined {
  const list = observationsIn({
    kind: "truncated",
    of,
    min: above * (1 + Number.EPSILON) || Number.MIN_VALUE,
    max: Infinity,
  });
  if (!list) return undefined;
  const amounts = new Float64Array(list.values);
  // In order, the sums round as those of `fit` do, and give its tail to the last digit.
  if (!list.weights) amounts.sort();
  const cap = amounts.every((amount) => amount <= capAt) ? capAt : Infinity;
  const limits = policyLimits && limitsOf(amounts, policyLimits).map((limit, at) => Math.max(limit, amounts[at]));
  const censored = Uint8Array.from(amounts, (amount, at) => Number(amount >= Math.min(cap, limits?.[at] ?? cap)));
  return { sizes: amounts.map((amount) => amount - above), weights: list.weights, censored, limits };
}

/** A law under the policy limits of the claims in its tail, each as often as it occurs among them. */
function underLimits(of: DistributionSpec, limits: Float64Array | undefined): DistributionSpec {
  if (!limits?.length) return of;
  const finite = limits.filter(Number.isFinite).sort();
  const rankOf = (at: number): number => Math.floor((MOST_LIMITS * at) / finite.length);
  const isFew = new Set(finite).size <= MOST_LIMITS;
  const components = [{ weight: 1 - finite.length / limits.length, of }];
  for (let start = 0, end = 0; start < finite.length; start = end) {
    while (end < finite.length && (isFew ? finite[end] === finite[start] : rankOf(end) === rankOf(start))) end++;
    const limit = isFew ? finite[start] : average(finite.subarray(start, end), (value) => value);
    components.push({ weight: (end - start) / limits.length, of: { kind: "capped", of, limit } });
  }
  const held = components.filter(({ weight }) => weight > 0);
  return held.length > 1 ? { kind: "mixture", components: held } : held[0].of;
}

/** A law with the tail that a scenario gives it. Of a list of amounts, the parameters left out are fitted. */
export function withTail(
  of: DistributionSpec,
  { above, ...given }: TailDocument,
  capAt: number,
  { path, warn }: BuildContext,
  policyLimits?: PolicyLimits,
): DistributionSpec {
  const { shape, scale } = given;
  const isGiven = shape !== undefined && scale !== undefined;
  const excesses = isGiven && !policyLimits ? undefined : excessesOf(of, above, capAt, policyLimits);
  if (isGiven) return underLimits({ kind: "tail", of, above, shape, scale }, excesses?.limits);
  if (!excesses) {
    throw new InputError(
      "give the tail's shape and scale. Only an empirical law without sdColumn has amounts to fit them to.",
      [...path, "tail"],
    );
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
  const isUnlimited = capAt === Infinity && (excesses.limits?.includes(Infinity) ?? true);
  if (isUnlimited && (shape === undefined ? mayLackMean(fit) : shape >= 1)) {
    const cause =
      fit.shape >= 1
        ? ", and so no finite mean"
        : ` ± ${rounded(fit.standardErrors.shape, 2)}, within its error of 1, where the mean becomes infinite. So the mean and any premium that rests on it are meaningless`;
    warn(`the tail has the shape ${rounded(fit.shape, 3)}${cause}. Give the policy limit as capAt.`, "tail");
  }
  return underLimits({ kind: "tail", of, above, shape: fit.shape, scale: fit.scale }, excesses.limits);
}
