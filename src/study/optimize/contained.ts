import type { Attachment, AttachmentStart } from "../../contracts/attachment.js";
import type { Contained } from "../../contracts/strategy.js";
import type { Entry, Scenario } from "../../scenario/scenario.js";
import { isFixed } from "../../scenario/scenario.js";
import { planOf } from "../plan.js";
import type { Parameters } from "../results.js";

/** Points of an entry that follow from the optimum of a simpler one. */
export interface Lifted {
  /** Where the entry does the same, if it can. */
  same?: Partial<Parameters>;
  promising: Partial<Parameters>[];
}

export interface Simpler {
  entry: Entry;
  lift(optimum: Parameters): Lifted;
}

const MIDDLE: AttachmentStart[] = [{ own: {} }];

/** The entry with a strategy that its own contains. What the scenario gives for a parameter of both holds for both. */
function withStrategy(scenario: Scenario, entry: Entry, { strategy, values }: Contained): Simpler {
  const shared = Object.keys(strategy.parameters(scenario.model, scenario.basis)).filter((name) => name in entry.given);
  const terms = Object.entries(strategy.terms ?? {}).flatMap(([name, term]) => {
    const value = entry.terms[name] ?? term.default;
    return value === undefined ? [] : [[name, value]];
  });
  const simpler: Entry = {
    ...entry,
    strategy,
    given: Object.fromEntries(shared.map((name) => [name, entry.given[name]])),
    terms: Object.fromEntries(terms),
  };
  return {
    entry: simpler,
    lift(optimum) {
      const plan = planOf(scenario, simpler, optimum);
      const attached = Object.fromEntries(entry.attachments.map(({ key }) => [key, optimum[key]]));
      const [same, ...promising] = [values(plan.values, plan.model, scenario.basis)]
        .flat()
        .map((own) => ({ ...own, ...attached }));
      return { same, promising };
    },
  };
}

/** Whether the scenario lets the search move an attachment to where it changes nothing. */
export function canIdle({ idle = {}, given }: Attachment): boolean {
  return Object.entries(idle).some(([name, value]) => {
    const range = given[name] ?? {};
    return typeof range !== "number" && value >= (range.min ?? -Infinity) && value <= (range.max ?? Infinity);
  });
}

function withoutAttachment(scenario: Scenario, entry: Entry, attachment: Attachment): Simpler {
  const { attachments } = entry;
  const { key, idle } = attachment;
  const simpler = { ...entry, attachments: attachments.filter((other) => other !== attachment) };
  return {
    entry: simpler,
    lift(optimum) {
      const before = attachments
        .slice(0, attachments.indexOf(attachment))
        .reduce((net, other) => other.apply(optimum[other.key] as Record<string, number>, net), scenario.model);
      // Nothing changes near where an attachment is idle, so the search needs a start away from there.
      const starts = attachment.starts?.(before, scenario.basis, planOf(scenario, simpler, optimum)) ?? MIDDLE;
      return {
        same: canIdle(attachment) ? { ...optimum, [key]: idle } : undefined,
        promising: starts.map(({ own, strategy }) => ({ ...optimum, ...strategy, [key]: own })),
      };
    },
  };
}

/** The entries, one step simpler, whose optima the search of an entry starts from. A renewal drops the optional itself. */
export function simplerEntries(scenario: Scenario, entry: Entry): Simpler[] {
  const { strategy, attachments, given } = entry;
  const isSearched = Object.keys(strategy.parameters(scenario.model, scenario.basis)).some(
    (name) => !isFixed(given[name]),
  );
  return [
    ...(isSearched ? (strategy.contains ?? []) : []).map((contained) => withStrategy(scenario, entry, contained)),
    ...attachments
      .filter((attachment) => !attachment.optional && (attachment.starts || canIdle(attachment)))
      .map((attachment) => withoutAttachment(scenario, entry, attachment)),
  ];
}
