import { type AnnualTreaty, checkTreaty } from "../../models/annual-loss/model.js";
import { checkZones, type DividendPolicy } from "../../models/one-firm/dividend-policy.js";
import { netOfTreaty } from "../../models/one-firm/net-of-treaty.js";
import type { PerClaimTreaty } from "../../models/one-firm/treaty.js";
import type { Model, Policy } from "../contracts/model.js";
import type { Values } from "../contracts/strategy.js";
import { InputError } from "../input-error.js";
import type { Entry } from "../scenario/scenario.js";
import type { Parameters } from "./results.js";

/** A choice of parameters, made ready for the engines. */
export interface Plan {
  /** Net of any per-claim treaty. */
  model: Model;
  policy: Policy;
  values: Values;
}

export function retentionKey({ type }: PerClaimTreaty): string {
  return type === "quota-share" ? "retained" : "retention";
}

export function retentionOf(entry: Entry, parameters: Parameters): number | undefined {
  return (
    entry.reinsurance && (parameters.reinsurance as Record<string, number>)[retentionKey(entry.reinsurance.treaty)]
  );
}

export function netModel(model: Model, entry: Entry, retention: number | undefined): Model {
  if (!entry.reinsurance || retention === undefined || model.type !== "compound-poisson") return model;
  const net = netOfTreaty(model, entry.reinsurance.treaty, retention);
  if (net.premium >= 0) return net;
  throw new InputError(
    `the treaty costs more than the whole premium when ${retentionKey(entry.reinsurance.treaty)} is ${retention}. Retain more, or lower the reinsurer's loading.`,
  );
}

export function planOf(gross: Model, entry: Entry, parameters: Parameters): Plan {
  const { reinsurance: _, ...own } = parameters;
  const values = { ...entry.terms, ...own } as Values;
  const model = netModel(gross, entry, retentionOf(entry, parameters));
  const policy = entry.strategy.policy(values, model);
  if (typeof policy !== "object" || policy === null)
    throw new InputError("the strategy's policy function must return an object.");
  const paysDividends = (model.type === "compound-poisson" && !("treaty" in policy)) || model.type === "brownian";
  if (paysDividends) checkZones(policy as DividendPolicy);
  if (model.type === "annual-loss") checkTreaty(policy as AnnualTreaty);
  return { model, policy, values };
}
