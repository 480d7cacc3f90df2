import { type ParetoTail, paretoTailOf } from "../../claims/fit/pareto-tail.js";
import { pileUp } from "../../claims/fit/policy-limit.js";
import { likelyThreshold } from "../../claims/fit/reporting-threshold.js";
import { keptSample } from "../../claims/fit/sample.js";
import type { LawDocument } from "../../distributions/law-document.js";
import { cumulativeHazard } from "../../distributions/laws/generalized-pareto.js";
import { FEW_EXCESSES } from "../../distributions/tail-fit.js";
import { InputError } from "../../input-error.js";
import { createShow, type Labels, showNumber } from "../format.js";
import type { ClaimsList } from "../sensitivity/claims-lists.js";
import type { Assumption, Verdict } from "./assumption.js";

/** A list of observed amounts, with only those that its law keeps. */
export type ListedSample = ClaimsList & { amounts: Float64Array };

/** A stated shape this many standard errors below the fitted one is too light. */
const STANDARD_ERRORS = 2;

/** Expected in a list of the same length, fewer claims than this are no concern. */
const REMOTE = 0.01;

const sampleIn = ({ amounts, law, policyLimits }: ListedSample) =>
  keptSample(amounts, { threshold: Math.max(0, law.truncateBelow ?? 0), cap: law.capAt, policyLimits });

function fitTailOf(list: ListedSample): ParetoTail | undefined {
  const { tail, truncateAt } = list.law;
  const sample = sampleIn(list);
  if (!tail && (truncateAt !== undefined || sample.censored > 0 || pileUp(sample.amounts))) return undefined;
  try {
    return paretoTailOf(sample, { tailAbove: tail?.above });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A million claims take a second to fit, and both the verdicts and the table of model risk ask. */
const fits = new WeakMap<LawDocument, ParetoTail | undefined>();

/** The tail above the scenario's threshold, or else that which `fit` would choose. A list that ends at a limit has none. */
export function fittedTail(list: ListedSample): ParetoTail | undefined {
  if (!fits.has(list.law)) fits.set(list.law, fitTailOf(list));
  return fits.get(list.law);
}

function ownTailVerdict({ count, shape, standardErrors, rejected }: ParetoTail, stated = shape): Verdict {
  const faults = [
    count < FEW_EXCESSES && "So few claims give only a rough shape.",
    rejected && "The Anderson–Darling test rejects it at the 5% level, as it also does for rounded amounts.",
    stated < shape - STANDARD_ERRORS * standardErrors.shape && "The scenario's shape is lighter than that.",
  ].filter((fault) => fault !== false);
  const fit = `The ${showNumber(count, 12)} claims above that amount give a tail of shape ${showNumber(shape, 2, true)} ± ${showNumber(standardErrors.shape, 2)}.`;
  return { holds: faults.length === 0, text: [fit, ...faults].join(" ") };
}

function noTailVerdict({ above, count, shape, scale }: ParetoTail, largest: number, claims: number): Verdict {
  // Under any law, the largest of a list is exceeded about once in its length. What counts is by how much.
  const twice = (count / claims) * Math.exp(-cumulativeHazard(shape, scale, 2 * largest - above));
  if (twice * claims < REMOTE) return { holds: true, text: "A fitted tail leaves little room for much larger claims." };
  const text = `Under a tail fitted to the ${showNumber(count, 12)} largest, one claim in about ${showNumber(1 / twice, 2)} is over twice the largest seen.`;
  return { holds: false, text };
}

function listedSizes(list: ListedSample, labels: Labels): Assumption[] {
  const money = (amount: number) => createShow(labels)(amount, "money");
  const { amounts, censored } = sampleIn(list);
  const { tail: stated, capAt, truncateBelow } = list.law;
  const largest = amounts.at(-1) ?? 0;
  const [tail, pile] = [fittedTail(list), censored ? undefined : pileUp(amounts)];
  const observed = `Each claim is like one of the ${showNumber(list.amounts.length, 12)} observed`;
  const sizes = stated
    ? {
        text: `${observed}, but may be larger than any of them${capAt ? `, up to a limit of ${money(capAt)}` : ""}. The tail above ${money(stated.above)} is generalized Pareto.`,
        verdict: tail && ownTailVerdict(tail, stated.shape),
      }
    : {
        text: `${observed}, so none exceeds ${money(largest)}.`,
        verdict: pile
          ? { holds: true, text: `${pile.count} claims equal that amount, as if it were a policy limit.` }
          : tail && noTailVerdict(tail, largest, amounts.length),
      };
  const threshold = truncateBelow ?? likelyThreshold(amounts);
  const small = `Smaller claims are left out, since the list ${truncateBelow ? "starts" : "seems to start"} at ${money(threshold ?? 0)}. The income must be net of them.`;
  return [{ topic: "claim sizes", ...sizes }, ...(threshold ? [{ topic: "small claims", text: small }] : [])];
}

/** Such as "follows a lognormal law". */
export function lawInWords({ distribution, tail, capAt }: LawDocument, labels: Labels): string {
  const money = (amount: number) => createShow(labels)(amount, "money");
  const name = distribution
    .replaceAll("-", " ")
    .replace(/\b(pareto|weibull|erlang|burr|gaussian)\b/g, (person) => person[0].toUpperCase() + person.slice(1));
  return [
    distribution === "empirical" ? "is one of the listed amounts" : `follows the stated ${name} law`,
    tail && `with a generalized Pareto tail above ${money(tail.above)}`,
    capAt !== undefined && `up to a limit of ${money(capAt)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** How large the claims are. `list` is given where the law is a sample. */
export function sizeAssumptions(law: LawDocument, list: ListedSample | undefined, labels: Labels): Assumption[] {
  return list ? listedSizes(list, labels) : [{ topic: "claim sizes", text: `Each claim ${lawInWords(law, labels)}.` }];
}
