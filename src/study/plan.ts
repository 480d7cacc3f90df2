import type { Attachment } from "../contracts/attachment.js";
import type { Model, Policy } from "../contracts/model.js";
import type { Values } from "../contracts/strategy.js";
import { InputError } from "../input-error.js";
import type { Entry, Scenario } from "../scenario/scenario.js";
import { descriptorOf } from "./descriptor.js";
import type { Parameters } from "./results.js";

/** A choice of parameters, made ready for the engines. */
export interface Plan {
  /** Under the entry's attachments. */
  model: Model;
  policy: Policy;
  values: Values;
}

export function valuesOf({ key }: Attachment, parameters: Parameters): Record<string, number> {
  return parameters[key] as Record<string, number>;
}

export function planOf(scenario: Scenario, { strategy, terms, attachments }: Entry, parameters: Parameters): Plan {
  const values: Values = Object.assign({}, terms) as Values;
  for (const name in parameters)
    if (!attachments.some(({ key }) => key === name)) values[name] = parameters[name] as Values[string];
  const model = attachments.reduce(
    (net, attachment) => attachment.apply(valuesOf(attachment, parameters), net),
    scenario.model,
  );
  const policy = strategy.policy(values, model);
  if (Object(policy) !== policy) throw new InputError("the strategy's policy function must return an object.");
  descriptorOf(scenario).checkPolicy?.(policy, model);
  return { model, policy, values };
}
