// A strategy's treaties as attachments, whose parameters are searched with the dividend rule's.

import type { Attachment, Range } from "../../../src/contracts/attachment.js";
import type { Parameter } from "../../../src/contracts/strategy.js";
import type { Notes } from "../../../src/fields/notes.js";
import { InputError, type Path } from "../../../src/input-error.js";
import { checkLimit, LIMITS } from "../../../src/limits.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { clash, shareALine } from "../../../src/reinsurance/programme.js";
import { isIdle, isLayer, type Treaty } from "../../../src/reinsurance/treaty.js";
import { describeTreaty, labelOf } from "../../../src/reinsurance/words.js";
import { pathOf } from "../../../src/scenario/change.js";
import type { AttachmentReader } from "../../../src/scenario/model-reader.js";
import { isFixed } from "../../../src/scenario/scenario.js";
import { counted, quoted } from "../../../src/wording.js";
import { programmeOf, withTreaty } from "../book.js";
import type { Underwriter, Yearly } from "../model.js";
import { TREATY_KINDS, type TreatyKind } from "./kinds.js";
import { boundsOf, type Quote, readQuote } from "./quote.js";
import { type TreatyDocument, treatySchema } from "./schema.js";

function clashing(first: Treaty, second: Treaty, path: Path): InputError {
  const [one, other] = [first, second].map(labelOf);
  if (isLayer(second)) {
    return new InputError(
      `the layers ${one} and ${other} overlap, so a claim would be recovered twice. Give the lower one a limit that ends at or below the higher one's retention, give them different lines, or mark both optional.`,
      path,
    );
  }
  return new InputError(
    `${quoted(one)} and ${quoted(other)} cover the same line, and a line has only one ${second.proportional ? "quota share" : "stop-loss"}. Give them different lines, or mark both optional.`,
    path,
  );
}

/** Whether no values could let two quotes be bought together. */
function excludes(first: Quote, second: Quote): boolean {
  const isUnlimited = ({ document }: Quote) => document.type === "excess-of-loss" && document.limit === undefined;
  const [one, other] = [first.stated, second.stated];
  return clash(one, other) || (isUnlimited(first) && isUnlimited(second) && shareALine(one, other));
}

/** Whether a quote is in every programme. */
function isFirm({ document, given: { share = 1 } }: Quote): boolean {
  return !document.optional && (typeof share === "number" ? share : (share.min ?? 0)) > 0;
}

export interface TreatyAttachment extends Attachment<"yearly"> {
  quote: Quote;
}

export function isTreaty(attachment: Attachment): attachment is Attachment & TreatyAttachment {
  return "quote" in attachment;
}

/** The treaty with its terms fixed at some values, in every programme, at a price for its placed share. */
export function quotedAt(
  { quote, key, name }: TreatyAttachment,
  given: Record<string, number>,
  placed: number,
): Attachment {
  const price = { premium: placed / (given.share ?? 1) };
  const treatyAt = (values: Record<string, number>): Treaty => ({ ...quote.treatyAt(values), price });
  const document = { ...quote.document, optional: false };
  return attachmentOf({ ...quote, document, given, price, treatyAt }, key, name, []);
}

function attachmentOf(quote: Quote, key: string, name: string, excluded: string[]): TreatyAttachment {
  const { document, names, given, price, treatyAt } = quote;
  const kind: TreatyKind = TREATY_KINDS[document.type];
  const range = (parameter: string, model: Yearly): Parameter =>
    // A range to search needs far quantiles of the loss, which a fixed parameter can do without.
    isFixed(given[parameter]) || parameter === "share"
      ? boundsOf(parameter)
      : kind.range(parameter, model as Underwriter, quote.stated);
  const stated = Object.entries(document).filter(([term, value]) => typeof value === "number" && !names.includes(term));
  const idle = Object.fromEntries(names.map((parameter) => [parameter, kind.idle[parameter] ?? 0]));
  const canIdle = !("premium" in price) || !isFixed(given.share ?? 1);
  const isSettled = names.every((parameter) => isFixed(given[parameter]));
  const nets = new WeakMap<Yearly, Map<string, Yearly>>();
  function applied(values: Record<string, number>, model: Yearly): Yearly {
    const treaty = treatyAt(values);
    const other = programmeOf(model).find((earlier) => clash(earlier, treaty));
    if (other) throw clashing(other, treaty, pathOf(key));
    return withTreaty(model, treaty);
  }
  const isTaken = (values: Record<string, number>): boolean => !isIdle(treatyAt(values));
  return {
    quote,
    key,
    name,
    label: document.label?.trim() || labelOf(quote.stated),
    parameters: Object.fromEntries(
      names.map((parameter) => [parameter, { range: (model: Yearly) => range(parameter, model) }]),
    ),
    given,
    terms: {
      ...(Object.fromEntries(stated) as Record<string, number>),
      ...(quote.stated.lines && { lines: quote.stated.lines.join(" and ") }),
    },
    ...(canIdle && { idle }),
    ...(document.optional && { optional: { declined: declinedValues(given, idle), excludes: excluded, isTaken } }),
    apply(values, model) {
      // A search applies a fixed treaty to the same model thousands of times, and all that is known of the result is kept with it.
      if (!isSettled) return applied(values, model);
      return memoized(nets, model, names.map((parameter) => values[parameter]).join(), 2, () => applied(values, model));
    },
    describe: (values, show) =>
      describeTreaty(treatyAt(values), show) ??
      (values.share === 0 ? "" : kind.covers ? "buy no cover of the year's loss" : "buy no layer"),
  };
}

/** A quote that is not bought keeps its terms, at a share of 0. */
function declinedValues(given: Record<string, number | Range>, idle: Record<string, number>): Record<string, number> {
  const fixed = Object.entries(given).filter((entry): entry is [string, number] => typeof entry[1] === "number");
  return { ...idle, ...Object.fromEntries(fixed), share: 0 };
}

function build(
  document: TreatyDocument | TreatyDocument[],
  model: Yearly,
  path: Path,
  notes: Notes,
): Attachment<"yearly">[] {
  const documents = [document].flat();
  const places = documents.map((_, index): Path => (Array.isArray(document) ? [index] : []));
  const keys = places.map((place) => ["reinsurance", ...place].join("."));
  const optional = documents.filter((treaty) => treaty.optional).length;
  try {
    checkLimit(
      optional,
      LIMITS.optionalQuotes,
      "optional quotes",
      "Settle the clear cases first: remove them, or their optional.",
    );
  } catch (error) {
    throw new InputError((error as InputError).message, path);
  }
  const quotes = documents.map((treaty, index) => readQuote(treaty, model, [...path, ...places[index]], notes));
  return quotes.map((quote, index) => {
    const rivals = quotes.filter((other) => other !== quote && excludes(other, quote));
    const firm = rivals.find(isFirm);
    const own = [...path, ...places[index]];
    if (firm && isFirm(quote) && quotes.indexOf(firm) < index) throw clashing(firm.stated, quote.stated, own);
    if (firm && quote.document.optional) {
      const text = `it cannot stand beside ${quoted(labelOf(firm.stated))}, and so is never bought. To choose between them, mark both optional.`;
      notes.warnings.push({ path: own, text });
    }
    // A renewal's label counts its quotes, and does not list them.
    const name = optional < 2 ? quote.document.type : index === 0 ? counted(quotes.length, "quote") : "";
    return attachmentOf(
      quote,
      keys[index],
      name,
      rivals.map((rival) => keys[quotes.indexOf(rival)]),
    );
  });
}

export const reinsurance: AttachmentReader<"yearly"> = {
  key: "reinsurance",
  definition: "yearlyTreaty",
  schema: treatySchema,
  most: LIMITS.treaties,
  build,
};
