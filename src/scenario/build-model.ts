import type { GroupFirm } from "../../models/capital-exchange/model.js";
import type { Model } from "../contracts/model.js";
import type { Distribution } from "../distributions/distribution.js";
import { attempt } from "../fields/notes.js";
import { InputError, type Path } from "../input-error.js";
import { buildLaw, requireOneWay, type Sources } from "./build-law.js";
import type { FirmDocument, ModelDocument, PriceDocument } from "./model-schema.js";

export function requireFiniteMean(law: Distribution, need: string, path: Path): void {
  if (law.mean < Infinity) return;
  throw new InputError(
    `the mean is infinite, as for a Pareto of shape 1 or less, and ${need} needs a finite one. Raise the shape, or bound the amounts with truncateAt.`,
    path,
  );
}

function premiumOf(price: PriceDocument, claimRate: number, law: Distribution, path: Path, lawKey: string): number {
  if (price.premium !== undefined) return price.premium;
  requireFiniteMean(law, "a loading", [...path, lawKey]);
  const premium = (1 + Number(price.loading)) * claimRate * law.mean;
  if (premium > 0 && premium < Infinity) return premium;
  throw new InputError(`this gives a premium of ${premium}, which is beyond what can be computed.`, [
    ...path,
    "loading",
  ]);
}

function isPriced(price: PriceDocument, path: Path, { notes }: Sources): boolean {
  const before = notes.faults.length;
  attempt(notes, path, () => requireOneWay(price, [["premium"], ["loading"]], path));
  return notes.faults.length === before;
}

function buildFirm(firm: FirmDocument, path: Path, sources: Sources): GroupFirm | undefined {
  const { surplus, claimRate } = firm;
  const priced = isPriced(firm, path, sources);
  const claims = buildLaw(firm.claims, [...path, "claims"], sources);
  if (!claims || !priced) return undefined;
  const premium = attempt(sources.notes, path, () => premiumOf(firm, claimRate, claims, path, "claims"));
  return premium === undefined ? undefined : { surplus, premium, claimRate, claims };
}

/** The model that a scenario states. It is undefined once a fault is noted; a last check may throw instead. */
export function buildModel(model: ModelDocument, sources: Sources): Model | undefined {
  const path = ["model"];
  switch (model.type) {
    case "compound-poisson": {
      const firm = buildFirm(model, path, sources);
      return firm && { type: model.type, ...firm, interest: model.interest ?? 0 };
    }
    case "brownian":
      return { ...model, interest: model.interest ?? 0 };
    case "annual-loss": {
      const { type, reinsurerLoading, confidence, riskMeasure = "var" } = model;
      const priced = isPriced(model, path, sources);
      const loss = buildLaw(model.loss, [...path, "loss"], sources);
      if (!loss || !priced) return undefined;
      requireFiniteMean(loss, "the expected profit", [...path, "loss"]);
      return {
        type,
        loss,
        premium: premiumOf(model, 1, loss, path, "loss"),
        reinsurerLoading,
        confidence,
        riskMeasure,
      };
    }
    case "compound-poisson-group": {
      const firms = model.firms.map((firm, index) => buildFirm(firm, [...path, "firms", index], sources));
      return firms.every((firm) => firm !== undefined) ? { type: model.type, firms } : undefined;
    }
    case "brownian-pair":
      return { type: model.type, firms: [model.firms[0], model.firms[1]], correlation: model.correlation ?? 0 };
    case "shared-claims": {
      const claims = buildLaw(model.claims, [...path, "claims"], sources);
      if (!claims) return undefined;
      requireFiniteMean(claims, "a loading", [...path, "claims"]);
      return { ...model, claims, firms: [model.firms[0], model.firms[1]] };
    }
  }
}
