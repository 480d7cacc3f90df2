import type { Attachment, Range, Shares } from "../contracts/attachment.js";
import type { Model, Policy } from "../contracts/model.js";
import type { Values } from "../contracts/strategy.js";
import { InputError } from "../input-error.js";
import type { Entry, Scenario } from "../scenario/scenario.js";
import { givenUnder, shareOf } from "../scenario/shares.js";
import { descriptorOf } from "./descriptor.js";
import type { Parameters } from "./results.js";

/** A choice of parameters, made ready for the engines. */
export interface Plan {
  /** Under the entry's attachments. */
  model: Model;
  policy: Policy;
  values: Values;
  /** As they are followed: one that is fixed in per cent is that share of this model's requirement. */
  parameters: Parameters;
}

export function valuesOf({ key }: Attachment, parameters: Parameters): Record<string, number> {
  return parameters[key] as Record<string, number>;
}

/** A model under some attachments, with what follows from all of them together. */
export function settled(scenario: Scenario, model: Model): Model {
  return descriptorOf(scenario).settle?.(model) ?? model;
}

/** What a scenario gives for a parameter of a strategy or of an attachment, in the money of a model. */
export function givenIn(
  scenario: Scenario,
  model: Model,
  shares: Shares | undefined,
  name: string,
  given: number | Range,
): number | Range {
  const share = shareOf(shares, name);
  return share === undefined
    ? given
    : givenUnder(given, share, descriptorOf(scenario).requirement?.(settled(scenario, model)));
}

function following<Own extends Values>(scenario: Scenario, model: Model, shares: Shares | undefined, values: Own): Own {
  if (!shares) return values;
  function follow(name: string, value: number): number {
    const given = givenIn(scenario, model, shares, name, value);
    return typeof given === "number" && typeof shareOf(shares, name) === "number" ? given : value;
  }
  const followed = Object.entries(values).map(([name, value]) => [
    name,
    Array.isArray(value)
      ? value.map((item, place) => follow(`${name}.${place}`, item))
      : typeof value === "number"
        ? follow(name, value)
        : value,
  ]);
  return Object.fromEntries(followed);
}

export function planOf(scenario: Scenario, entry: Entry, chosen: Parameters): Plan {
  const { strategy, terms, attachments, shares } = entry;
  const attached: Parameters = {};
  let net = scenario.model;
  for (const attachment of attachments) {
    const own = following(scenario, net, attachment.shares, valuesOf(attachment, chosen));
    attached[attachment.key] = own;
    net = attachment.apply(own, net);
  }
  const model = settled(scenario, net);
  const stated: Values = {};
  for (const name in chosen) if (!(name in attached)) stated[name] = chosen[name] as Values[string];
  const own = following(scenario, model, shares, stated);
  const values = Object.assign({}, terms, own) as Values;
  const policy = strategy.policy(values, model);
  if (Object(policy) !== policy) throw new InputError("the strategy's policy function must return an object.");
  descriptorOf(scenario).checkPolicy?.(policy, model);
  return { model, policy, values, parameters: Object.assign({}, chosen, own, attached) };
}
