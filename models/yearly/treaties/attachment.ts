import type { Attachment, Range } from "../../../src/contracts/attachment.js";
import type { Parameter } from "../../../src/contracts/strategy.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import type { Notes } from "../../../src/fields/notes.js";
import { requireOneWay } from "../../../src/fields/one-way.js";
import type { Path } from "../../../src/input-error.js";
import { InputError } from "../../../src/input-error.js";
import { requireClaims } from "../../../src/reinsurance/retained/lines.js";
import type { CoverPrice, ExcessOfLoss, Price } from "../../../src/reinsurance/treaty.js";
import { checkLayerTerms } from "../../../src/reinsurance/treaty.js";
import { describeTreaty } from "../../../src/reinsurance/words.js";
import { boundOne, quotedButFree } from "../../../src/scenario/bound-given.js";
import { pathOf } from "../../../src/scenario/change.js";
import type { AttachmentReader } from "../../../src/scenario/model-reader.js";
import { isFixed } from "../../../src/scenario/scenario.js";
import { rounded } from "../../../src/wording.js";
import type { Yearly } from "../model.js";
import type { TreatyKind } from "./kinds.js";
import { TREATY_KINDS } from "./kinds.js";
import type { TreatyDocument } from "./schema.js";
import { treatySchema } from "./schema.js";

const MOST_TREATIES = 10;
/** Layers that meet may overlap by this share, through rounding. */
const ROUNDING = 1e-12;

type WithLoss = Yearly & { loss: Distribution };

function overlap(
  first: Pick<ExcessOfLoss, "retention" | "limit">,
  second: Pick<ExcessOfLoss, "retention" | "limit">,
): boolean {
  const top = Math.min(first.retention + first.limit, second.retention + second.limit);
  return Math.max(first.retention, second.retention) < top * (1 - ROUNDING);
}

function boundsOf(name: string): Parameter {
  return /^(retention|limit)$/.test(name)
    ? { unit: "money", min: 0, max: Infinity }
    : { unit: "share", min: 0, max: 1 };
}

function priceOf(document: TreatyDocument, given: Record<string, number | Range>, names: string[], path: Path): Price {
  requireOneWay(
    document,
    [["loading"], ["premium"], ...(document.type === "quota-share" ? [["commission"]] : [])],
    path,
  );
  const { loading, premium, commission } = document;
  if (premium === undefined) return commission === undefined ? { loading: Number(loading) } : { commission };
  const free = names.filter((name) => !isFixed(given[name]));
  if (free.length > 0) throw quotedButFree(free, "a loading", [...path, "premium"]);
  return { premium };
}

/** One treaty. `key` is its place in the entry. */
export function treatyAttachment(
  document: TreatyDocument,
  key: string,
  path: Path,
  notes: Notes,
): Attachment<"yearly"> {
  const { type, reinstatements = Infinity, reinstatementPremium = 0, aggregateDeductible = 0 } = document;
  const kind: TreatyKind = TREATY_KINDS[type];
  const names = Object.keys(kind.idle).filter(
    (name) => kind.covers || name !== "limit" || document.limit !== undefined,
  );
  const given: Record<string, number | Range> = {};
  for (const name of names.filter((stated) => document[stated] !== undefined)) {
    given[name] = boundOne(document[name] as number | Range, boundsOf(name), [...path, name], notes);
  }
  const price = priceOf(document, given, names, path);
  const layerTerms = { reinstatements, reinstatementPremium, aggregateDeductible };
  if (!kind.covers)
    checkLayerTerms({ ...layerTerms, limit: (given.limit ?? Infinity) === Infinity ? Infinity : 1 }, path);
  const layerOf = ({ retention, limit = Infinity }: Record<string, number>): ExcessOfLoss => ({
    retention,
    limit,
    ...layerTerms,
    price: price as CoverPrice,
  });
  const stated = Object.entries(document).filter(([name, value]) => typeof value === "number" && !names.includes(name));
  return {
    key,
    name: type,
    // A range to search needs far quantiles of the loss, which a fixed parameter can do without.
    parameters: Object.fromEntries(
      names.map((name) => [
        name,
        { range: (model: Yearly) => (isFixed(given[name]) ? boundsOf(name) : kind.range(name, model as WithLoss)) },
      ]),
    ),
    given,
    terms: Object.fromEntries(stated) as Record<string, number>,
    ...(!("premium" in price) && { idle: Object.fromEntries(names.map((name) => [name, kind.idle[name]])) }),
    apply(values, model) {
      if (kind.covers) return { ...model, cover: { ...kind.covers(values), price } };
      const layer = layerOf(values);
      const other = model.layers.find((earlier) => overlap(earlier, layer));
      if (other) throw overlapping(other, layer, pathOf(key));
      return { ...model, layers: [...model.layers, layer] };
    },
    describe: (values, show) =>
      kind.covers
        ? (describeTreaty({ ...kind.covers(values), price }, show) ?? "buy no cover of the year's loss")
        : (describeTreaty(layerOf(values), show) ?? "buy no layer"),
  };
}

function overlapping(
  first: Pick<ExcessOfLoss, "retention" | "limit">,
  second: Pick<ExcessOfLoss, "retention" | "limit">,
  path: Path,
): InputError {
  const [one, other] = [first, second].map(
    ({ retention, limit }) => `${limit < Infinity ? rounded(limit) : "unlimited"} xs ${rounded(retention)}`,
  );
  return new InputError(
    `the layers ${one} and ${other} overlap, so a claim would be recovered twice. Give the lower one a limit that ends at or below the higher one's retention.`,
    path,
  );
}

/** Refuses a list of treaties that no values could make a valid programme. */
function checkProgramme(treaties: TreatyDocument[], model: Yearly, pathTo: (index: number) => Path): void {
  treaties.forEach((treaty, index) => {
    const path = pathTo(index);
    if (treaty.type === "excess-of-loss") requireClaims("loss" in model ? model.loss : undefined, path);
    else if (!("loss" in model)) {
      throw new InputError(
        `${treaty.type} covers the year's loss, and this model gives only its result. Give premium, expenses and loss in place of result.`,
        path,
      );
    } else if (index < treaties.length - 1) {
      throw new InputError(
        `${treaty.type} covers what the per-claim layers leave of the year's loss, and only one such treaty can. List it last, and alone of its kind.`,
        path,
      );
    }
    const spanOf = ({ type, retention, limit = Infinity }: TreatyDocument) =>
      type === "excess-of-loss" && typeof retention === "number" && typeof limit === "number"
        ? { retention, limit }
        : undefined;
    const span = spanOf(treaty);
    for (const earlier of treaties.slice(0, index)) {
      const other = spanOf(earlier);
      if (span && other && overlap(other, span)) throw overlapping(other, span, path);
      if (treaty.type === "excess-of-loss" && earlier.limit === undefined && treaty.limit === undefined) {
        throw new InputError(
          "two layers without a limit overlap. Give the lower one a limit, as a number or a range.",
          path,
        );
      }
    }
  });
}

export const reinsurance: AttachmentReader<"yearly"> = {
  key: "reinsurance",
  definition: "yearlyTreaty",
  schema: treatySchema,
  most: MOST_TREATIES,
  build(document: TreatyDocument | TreatyDocument[], model, path, notes) {
    const treaties = [document].flat();
    const place = (index: number): Path => (Array.isArray(document) ? [index] : []);
    checkProgramme(treaties, model, (index) => [...path, ...place(index)]);
    return treaties.map((treaty, index) =>
      treatyAttachment(treaty, ["reinsurance", ...place(index)].join("."), [...path, ...place(index)], notes),
    );
  },
};
