import type { Attachment, Range } from "../../src/contracts/attachment.js";
import type { RetentionPoint } from "../../src/contracts/engine.js";
import type { Parameter, Show } from "../../src/contracts/strategy.js";
import type { Field } from "../../src/fields/fields.js";
import { choice, number, optional } from "../../src/fields/fields.js";
import type { Notes } from "../../src/fields/notes.js";
import { requireOneWay } from "../../src/fields/one-way.js";
import { variant } from "../../src/fields/section.js";
import type { Path } from "../../src/input-error.js";
import { InputError } from "../../src/input-error.js";
import { memoized } from "../../src/numerics/memoize.js";
import { PLAIN_TERMS, type PremiumPrinciple } from "../../src/reinsurance/treaty.js";
import { BUY_NONE, describeTreaty } from "../../src/reinsurance/words.js";
import { requireFiniteMean } from "../../src/scenario/book.js";
import { boundOne, quotedButFree } from "../../src/scenario/bound-given.js";
import { givenSchema } from "../../src/scenario/entry-schema.js";
import type { AttachmentReader } from "../../src/scenario/model-reader.js";
import { isFixed } from "../../src/scenario/scenario.js";
import type { CompoundPoisson } from "./model.js";
import { fullRetention, netOfTreaty, statedPrice } from "./net-of-treaty.js";
import { retentionParameter } from "./retention-parameter.js";
import type { PerClaimTreaty } from "./treaty.js";

interface TreatyDocument {
  type: PerClaimTreaty["type"];
  loading?: number;
  premium?: number;
  limit?: number | Range;
  premiumPrinciple?: PremiumPrinciple;
  retention?: number | Range;
  retained?: number | Range;
}

/** A search comes back to a retention for each step in the other parameters, and its law need not be built again. */
const KEPT_NETS = 4;

function treatySchema(): Field {
  const loading = () => number("the reinsurer's margin on the ceded claims, such as 30%", { min: 0 });
  const price = () => ({
    premiumPrinciple: optional(
      choice("what the loading applies to; expected-value by default", "premium principle", [
        "expected-value",
        "variance",
      ]),
    ),
  });
  return variant("cover of each claim, searched with the strategy", "type", "kind of treaty", {
    "excess-of-loss": () => ({
      loading: optional(loading()),
      ...price(),
      premium: optional(number("the quoted price for a year, in place of a loading", { min: 0 })),
      retention: optional(givenSchema()),
      limit: optional(givenSchema()),
    }),
    "quota-share": () => ({ loading: loading(), ...price(), retained: optional(givenSchema()) }),
  });
}

export function describeRetention(treaty: PerClaimTreaty, retention: number, show: Show): string {
  const { type, limit = Infinity } = treaty;
  if (type === "quota-share") return retention < 1 ? `retain ${show(retention, "share")} of each claim` : BUY_NONE;
  return describeTreaty({ retention, limit, ...PLAIN_TERMS, price: statedPrice(treaty) }, show) ?? BUY_NONE;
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
  const { type, loading = 0, premium, premiumPrinciple: principle = "expected-value" } = document;
  requireFiniteMean(model.claims, "the price of reinsurance", ["model", "claims"]);
  requireOneWay(document, [["loading"], ["premium"]], path);
  const [name, unit] = type === "quota-share" ? (["retained", "share"] as const) : (["retention", "money"] as const);
  const plain: PerClaimTreaty = { type, loading, principle, ...(premium !== undefined && { premium }) };
  const names = document.limit === undefined ? [name] : (["limit", name] as const);
  const given: Record<string, number | Range> = {};
  for (const key of names) {
    const stated = document[key];
    if (stated !== undefined)
      given[key] = boundOne(stated, { unit, min: 0, max: fullRetention(plain) }, [...path, key], notes);
  }
  const free = names.filter((key) => !isFixed(given[key]));
  if (premium !== undefined && free.length > 0) throw quotedButFree(free, "a loading", [...path, "premium"]);
  const treatyAt = ({ limit }: Record<string, number>): PerClaimTreaty =>
    limit === undefined ? plain : { ...plain, limit };
  const ranges = new WeakMap<CompoundPoisson, Map<string, Parameter>>();
  const nets = new WeakMap<CompoundPoisson, Map<string, CompoundPoisson>>();
  const retentions = (values: Record<string, number>): Parameter =>
    memoized(ranges, model, String(values.limit), 1, () => retentionParameter(model, treatyAt(values)));
  const treaty = typeof given.limit === "number" ? treatyAt({ limit: given.limit }) : plain;
  return {
    key: "reinsurance",
    name: type,
    parameters: {
      ...("limit" in given && { limit: { range: () => ({ ...retentionParameter(model, plain), min: 0 }) } }),
      [name]: { range: (_: unknown, __: unknown, earlier: Record<string, number>) => retentions(earlier) },
    },
    given,
    terms: premium === undefined ? { loading, principle } : { premium },
    ...(premium === undefined && { idle: Object.fromEntries(names.map((key) => [key, fullRetention(plain)])) }),
    apply(values, gross) {
      const key = `${values.limit} ${values[name]}`;
      const net = memoized(nets, gross, key, KEPT_NETS, () => netOfTreaty(gross, treatyAt(values), values[name]));
      if (net.premium >= 0) return net;
      throw new InputError(
        `the treaty costs more than the whole premium when ${name} is ${values[name]}. Retain more, or lower the reinsurer's ${premium === undefined ? "loading" : "price"}.`,
      );
    },
    describe: (values, show) => describeRetention(treatyAt(values), values[name], show),
    conflict: (policy, strategy) =>
      "treaty" in policy ? `${strategy} is a treaty itself. Remove reinsurance.` : undefined,
    exposed: { reinsurance: name in given ? { treaty, given: given[name] } : { treaty } },
  };
}

/** A per-claim treaty with a constant retention, beside a dividend strategy. */
export const perClaimReinsurance: AttachmentReader<"compound-poisson"> = {
  key: "reinsurance",
  definition: "treaty",
  schema: treatySchema,
  build: (document: TreatyDocument, model, path, notes) => [constantTreaty(document, model, path, notes)],
};
