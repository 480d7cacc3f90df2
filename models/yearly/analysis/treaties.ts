// One row for each treaty of a comparison: what it costs and pays, what it is worth, and whether to buy it.

import { chancesOf, yearsBehind } from "../../../src/reinsurance/chances.js";
import { isIdle, type Treaty } from "../../../src/reinsurance/treaty.js";
import { labelOf } from "../../../src/reinsurance/words.js";
import { type AnalysisContext, type BreakEven, foremost } from "../../../src/study/analysis.js";
import { planOf, valuesOf } from "../../../src/study/plan.js";
import { buys } from "../../../src/study/quotes.js";
import { type Parameters, type QuoteAdvice, recommended } from "../../../src/study/results.js";
import { ifPossible } from "../../../src/study/sensitivity/decide.js";
import { netOfModel, programmeOf, withProgramme } from "../book.js";
import type { Underwriter } from "../model.js";
import { modelledRequirement } from "../requirement.js";
import { capitalParameter } from "../scales.js";
import { isTreaty, quotedAt, type TreatyAttachment } from "../treaties/attachment.js";
import { quoteKey, termsOffered } from "../treaties/quote.js";

type Context = AnalysisContext<"yearly">;

/** A treaty in one entry. `treaty` is its place among the entry's. */
interface Listing {
  entry: number;
  treaty: number;
  attachment: TreatyAttachment;
  isTaken: boolean;
}

/** For each treaty, the entries that list it. An entry that lists it twice has two treaties. */
function listingsOf({ scenario, results }: Context): Listing[][] {
  const groups = new Map<string, Listing[]>();
  scenario.entries.forEach(({ attachments }, entry) => {
    const own = attachments.filter(isTreaty).map((attachment, treaty) => {
      const isTaken = !isIdle(attachment.quote.treatyAt(valuesOf(attachment, results[entry].parameters)));
      return { entry, treaty, attachment, isTaken };
    });
    for (const listing of own.toSorted((a, b) => Number(b.isTaken) - Number(a.isTaken))) {
      let key = quoteKey(listing.attachment.quote);
      while (groups.get(key)?.some((other) => other.entry === entry)) key += " again";
      groups.set(key, [...(groups.get(key) ?? []), listing]);
    }
  });
  return [...groups.values()].sort(([a], [b]) => a.entry - b.entry || a.treaty - b.treaty);
}

/** A treaty is judged in the recommended entry, or else in the best that lists it. */
function hostOf(context: Context, listings: Listing[]): Listing {
  const listedIn = (index?: number | null) => listings.find(({ entry }) => entry === index);
  return listedIn(context.best) ?? (listedIn(foremost(context, (_, entry) => Boolean(listedIn(entry)))) as Listing);
}

/** The best programme that holds a treaty. There is none where its terms were searched, and it is best without any. */
function programmeWith({ results }: Context, { entry, attachment, isTaken }: Listing): Parameters | undefined {
  const { parameters, renewal } = results[entry];
  if (isTaken) return parameters;
  const offered = termsOffered(attachment.quote);
  return renewal?.reversed[attachment.key] ?? (offered && { ...parameters, [attachment.key]: offered });
}

function verdictOf(context: Context, listings: Listing[]): QuoteAdvice["verdict"] {
  const best = recommended(context);
  if (best === null) return undefined;
  const isBought = listings.some(({ entry, isTaken }) => isTaken && entry === best);
  const isHeld = listings.some(({ entry, isTaken }) => isTaken && context.scenario.entries[entry].current);
  return isBought ? (isHeld ? "keep" : "buy") : isHeld ? "drop" : "decline";
}

/**
 * A break-even price that agrees with the verdict. Where rough answers put it just on the wrong side of the price, it is
 * the price. Where it is well on that side, the scenario left the better programme out, and a note says so.
 */
function reconciled(
  { results, best }: Context,
  { entry }: Listing,
  { price, verdict }: Pick<QuoteAdvice, "verdict"> & { price: number },
  even?: BreakEven,
): Pick<QuoteAdvice, "breakEvenPrice" | "note"> {
  if (!even) return {};
  const isBought = buys({ verdict });
  if (!verdict || (isBought ? even.price >= price : even.price <= price)) return { breakEvenPrice: even.price };
  if (even.isClose) return { breakEvenPrice: price };
  const note = isBought
    ? "The recommended strategy holds it because no listed strategy offers the better programme without it. Mark it optional."
    : `It is worth its price under ${results[entry].label}, but is no part of the better ${results[best ?? entry].label}. List it there as optional, to judge it beside the rest.`;
  return { breakEvenPrice: even.price, note };
}

/** What a treaty costs and pays in a programme. */
function accountIn(model: Underwriter, place: number): Partial<QuoteAdvice> & { price: number } {
  const net = netOfModel(model);
  const { price, recoveries, reinstatementPremiums } = net.account(place);
  const { hit, usedUp } = chancesOf(net, place);
  const others = net.programme.filter((_, other) => other !== place);
  const required = model.requirementRule && model.capitalRequirement;
  const years = yearsBehind(net.book, net.programme[place]);
  return {
    price,
    ...(!Number.isNaN(recoveries) && { expectedRecoveries: recoveries }),
    reinstatementPremiums,
    ...(required !== undefined && { capitalRelief: modelledRequirement(withProgramme(model, others)) - required }),
    ...(hit !== undefined && { chanceHit: hit }),
    ...(usedUp !== undefined && { chanceUsedUp: usedUp }),
    ...(years && hit !== undefined && { yearsHit: Math.round(hit * years) }),
  };
}

function adviceOn(context: Context, listings: Listing[]): QuoteAdvice {
  const { scenario, results } = context;
  const host = hostOf(context, listings);
  const { entry, treaty, attachment } = host;
  const verdict = verdictOf(context, listings);
  const named = listings.find((listing) => listing.attachment.quote.document.label?.trim())?.attachment.label;
  const row = (terms: Treaty) => ({ label: named ?? labelOf(terms), entry, treaty, ...(verdict && { verdict }) });
  const parameters = programmeWith(context, host);
  const model =
    parameters && ifPossible(() => planOf(scenario, scenario.entries[entry], parameters).model as Underwriter);
  if (!parameters || !model || isIdle(programmeOf(model)[treaty])) return row(attachment.quote.stated);

  const values = valuesOf(attachment, parameters);
  const account = accountIn(model, treaty);
  const isSimulated = scenario.objective.score.metrics.some(
    (name) => results[entry].metrics[name].method === "simulation",
  );
  const even = isSimulated
    ? undefined
    : context.breakEven({
        entry,
        parameters,
        price: account.price || (account.expectedRecoveries ?? 0),
        listedIn: (index) => listings.find((listing) => listing.entry === index)?.attachment,
        at: (price) => quotedAt(attachment, values, price),
        jumps: Boolean(capitalParameter(model).kinks?.length),
      });
  return {
    ...row(attachment.quote.treatyAt(values)),
    ...account,
    ...reconciled(context, host, { price: account.price, verdict }, even),
  };
}

export function quotesOf(context: Context): QuoteAdvice[] {
  return listingsOf(context).map((listings) => adviceOn(context, listings));
}
