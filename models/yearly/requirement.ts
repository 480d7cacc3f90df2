// The capital requirement, as it follows from the law of the year's result under a programme.

import { refined } from "../../src/distributions/compound-refine.js";
import type { DistributionSpec } from "../../src/distributions/distribution.js";
import { distribution } from "../../src/distributions/index.js";
import { memoized } from "../../src/numerics/memoize.js";
import type { LossLaw } from "../../src/reinsurance/retained/of-year.js";
import { withProgramme } from "./book.js";
import type { RequirementRule, Yearly } from "./model.js";
import { requirementOf } from "./year-end.js";
import { incomeAndLoss } from "./year-result.js";

/** The grid of the requirement. A search needs it for each programme, and a finer one would cost more than all the rest. */
export const REQUIREMENT_FINENESS = 1 / 2;
const CACHED = 40;

const risks = new WeakMap<object, Map<string, number>>();

function negated(spec: DistributionSpec): DistributionSpec {
  // As a list again, it keeps its exact quantiles.
  if (spec.kind !== "empirical") return { kind: "negated", of: spec };
  return { kind: "empirical", values: Float64Array.from(spec.values, (value) => 0 - value), weights: spec.weights };
}

function riskIn(loss: LossLaw, { confidence, riskMeasure }: RequirementRule): number {
  const quantile = loss.quantile(confidence);
  return riskMeasure === "var" ? quantile : quantile + loss.stopLoss(quantile) / (1 - confidence);
}

/** The rule's risk measure of minus the year's result. */
export function riskOf(model: Yearly, rule: RequirementRule, fineness = REQUIREMENT_FINENESS): number {
  const key = `${rule.confidence} ${rule.riskMeasure}`;
  if ("result" in model) {
    const loss = () => distribution(negated(refined(model.result, fineness).spec));
    return memoized(risks, model.result, `${key} ${fineness}`, CACHED, () => riskIn(loss(), rule));
  }
  const { income, loss } = incomeAndLoss(model, { fineness, rough: true });
  return memoized(risks, loss, key, CACHED, () => riskIn(loss, rule)) - income;
}

/** The factor that makes the risk under today's programme the figure that the firm reports. */
export function scaleOf(model: Yearly, rule: RequirementRule, fineness = REQUIREMENT_FINENESS): number {
  const { today } = rule;
  if (!today) return 1;
  return memoized(risks, rule, `${model.seed} ${model.batch} ${model.omitted} ${fineness}`, CACHED, () => {
    return today.amount / riskOf(withProgramme(model, today.programme), rule, fineness);
  });
}

/** The requirement that a risk, once scaled, comes to. */
export function requiredFor({ minimumShare, minimumCapital }: Yearly, risk: number): number {
  return Math.max(minimumShare === undefined ? minimumCapital : 0, risk);
}

/** The requirement under the model's programme, worked out afresh. */
export function modelledRequirement(model: Yearly, fineness = REQUIREMENT_FINENESS): number {
  const rule = model.requirementRule;
  if (!rule) return requirementOf(model);
  const required = requiredFor(model, scaleOf(model, rule, fineness) * riskOf(model, rule, fineness));
  // Today's figure comes back to the last bit.
  return rule.today && Math.abs(required / rule.today.amount - 1) < 1e-14 ? rule.today.amount : required;
}

const settled = new WeakMap<Yearly, Yearly>();

/** The model with the requirement of its programme, and with the minimum capital that is a share of it. */
export function withRequirement(model: Yearly): Yearly {
  if (!model.requirementRule) return model;
  const known = settled.get(model);
  if (known) return known;
  const capitalRequirement = modelledRequirement(model);
  const minimumCapital =
    model.minimumShare === undefined ? model.minimumCapital : model.minimumShare * capitalRequirement;
  const found =
    capitalRequirement === model.capitalRequirement ? model : { ...model, capitalRequirement, minimumCapital };
  settled.set(model, found).set(found, found);
  return found;
}
