// A programme is a choice among an entry's optional attachments. Each is searched as an entry of its own.

import type { Attachment } from "../../contracts/attachment.js";
import type { Entry } from "../../scenario/scenario.js";
import { type Conflicts, has } from "../../search/subsets.js";
import { valuesOf } from "../plan.js";
import type { Parameters } from "../results.js";
import { canIdle } from "./contained.js";

/** One bit for each optional attachment, in their order. */
export type Programme = number;

export function optionalOf({ attachments }: Entry): Attachment[] {
  return attachments.filter(({ optional }) => optional);
}

export function isRenewal({ attachments }: Entry): boolean {
  return attachments.some(({ optional }) => optional);
}

export function conflictsOf(entry: Entry): Conflicts {
  const quotes = optionalOf(entry);
  const firm = entry.attachments.filter((attachment) => !attachment.optional && !canIdle(attachment));
  return quotes.map(({ optional }, own) => {
    const isExcluded = ({ key }: Attachment) => optional?.excludes.includes(key);
    const rivals = quotes.reduce((mask, other, place) => (isExcluded(other) ? mask | (1 << place) : mask), 0);
    return firm.some(isExcluded) ? rivals | (1 << own) : rivals;
  });
}

export function programmeAt(entry: Entry, parameters: Parameters): Programme {
  return optionalOf(entry).reduce((mask, quote, place) => {
    const values = valuesOf(quote, parameters);
    return values && quote.optional?.isTaken(values) ? mask | (1 << place) : mask;
  }, 0);
}

/** The entry without the attachments that a programme declines. */
export function entryUnder(entry: Entry, programme: Programme): Entry {
  const quotes = optionalOf(entry);
  const attachments = entry.attachments.filter((one) => !one.optional || has(programme, quotes.indexOf(one)));
  return attachments.length < entry.attachments.length ? { ...entry, attachments } : entry;
}

/** The parameters of a programme as those of the whole entry, with each attachment that does nothing as declined. */
export function withDeclined({ attachments }: Entry, parameters: Parameters): Parameters {
  const own = Object.entries(parameters).filter(([name]) => !attachments.some(({ key }) => key === name));
  const attached = attachments.map((attachment) => {
    const { key, optional } = attachment;
    const values = valuesOf(attachment, parameters);
    return [key, optional && !(values && optional.isTaken(values)) ? optional.declined : values];
  });
  return Object.fromEntries([...own, ...attached]);
}
