import type { Attachment, Range } from "../../src/contracts/attachment.js";
import type { RetentionPoint } from "../../src/contracts/engine.js";
import type { Parameter, Show } from "../../src/contracts/strategy.js";
import type { Field } from "../../src/fields/fields.js";
import { choice, number, optional } from "../../src/fields/fields.js";
import type { Notes } from "../../src/fields/notes.js";
import { variant } from "../../src/fields/section.js";
import type { Path } from "../../src/input-error.js";
import { InputError } from "../../src/input-error.js";
import { requireFiniteMean } from "../../src/scenario/book.js";
import { boundOne } from "../../src/scenario/bound-given.js";
import { givenSchema } from "../../src/scenario/entry-schema.js";
import type { AttachmentReader } from "../../src/scenario/model-reader.js";
import type { CompoundPoisson } from "./model.js";
import { fullRetention, netOfTreaty } from "./net-of-treaty.js";
import { retentionParameter } from "./retention-parameter.js";
import type { PerClaimTreaty, PremiumPrinciple } from "./treaty.js";

interface TreatyDocument {
  type: PerClaimTreaty["type"];
  loading: number;
  premiumPrinciple?: PremiumPrinciple;
  retention?: number | Range;
  retained?: number | Range;
}

function treatySchema(): Field {
  const price = () => ({
    loading: number("the reinsurer's margin on the ceded claims, such as 30%", { min: 0 }),
    premiumPrinciple: optional(
      choice("what the loading applies to; expected-value by default", "premium principle", [
        "expected-value",
        "variance",
      ]),
    ),
  });
  return variant("cover of each claim, searched with the strategy", "type", "kind of treaty", {
    "excess-of-loss": () => ({ ...price(), retention: optional(givenSchema()) }),
    "quota-share": () => ({ ...price(), retained: optional(givenSchema()) }),
  });
}

export function describeRetention(treaty: PerClaimTreaty, retention: number, show: Show): string {
  if (retention >= fullRetention(treaty)) return "buy no reinsurance";
  return `retain ${treaty.type === "quota-share" ? show(retention, "share") : `up to ${show(retention, "money")}`} of each claim`;
}

/** The action of a dynamic treaty, whose policy is a curve. */
export function describeCurve(treaty: PerClaimTreaty, curve: RetentionPoint[], surplus: number, show: Show): string {
  const { retention } = curve.find((point) => point.surplus >= surplus) ?? curve[0];
  const now = describeRetention(treaty, Number(retention.toPrecision(3)), show);
  return curve.every((point) => point.retention === retention)
    ? now
    : `${now} for now, and follow the policy curve as the surplus moves`;
}

function constantTreaty(
  document: TreatyDocument,
  model: CompoundPoisson,
  path: Path,
  notes: Notes,
): Attachment<"compound-poisson"> {
  const { type, loading, premiumPrinciple: principle = "expected-value" } = document;
  requireFiniteMean(model.claims, "the price of reinsurance", ["model", "claims"]);
  const treaty = { type, loading, principle };
  const [name, unit] = type === "quota-share" ? (["retained", "share"] as const) : (["retention", "money"] as const);
  const stated = document[name];
  const given =
    stated === undefined
      ? undefined
      : boundOne(stated, { unit, min: 0, max: fullRetention(treaty) }, [...path, name], notes);
  let range: Parameter | undefined;
  return {
    key: "reinsurance",
    name: type,
    parameters: { [name]: { range: () => (range ??= retentionParameter(model, treaty)) } },
    given: given === undefined ? {} : { [name]: given },
    terms: { loading, principle },
    idle: { [name]: fullRetention(treaty) },
    apply({ [name]: retention }, gross) {
      const net = netOfTreaty(gross, treaty, retention);
      if (net.premium >= 0) return net;
      throw new InputError(
        `the treaty costs more than the whole premium when ${name} is ${retention}. Retain more, or lower the reinsurer's loading.`,
      );
    },
    describe: (values, show) => describeRetention(treaty, values[name], show),
    conflict: (policy, strategy) =>
      "treaty" in policy ? `${strategy} is a treaty itself. Remove reinsurance.` : undefined,
    exposed: { reinsurance: given === undefined ? { treaty } : { treaty, given } },
  };
}

/** A per-claim treaty with a constant retention, beside a dividend strategy. */
export const perClaimReinsurance: AttachmentReader<"compound-poisson"> = {
  key: "reinsurance",
  definition: "treaty",
  schema: treatySchema,
  build: (document: TreatyDocument, model, path, notes) => [constantTreaty(document, model, path, notes)],
};
