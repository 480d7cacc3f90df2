import type { AnalysisContext } from "../analysis.js";
import { descriptorOf } from "../descriptor.js";
import { capitalized, createShow, type Labels, listOf } from "../format.js";
import type { DueToday, Opening, Result } from "../results.js";

/** What a result's rule does at time 0, if it does anything. */
export function dueTodayOf({ scenario, plans }: AnalysisContext, entry: number): DueToday | undefined {
  const firms = descriptorOf(scenario).analysis.opening?.(plans[entry].model, plans[entry].policy) ?? [];
  if (!firms.some((firm) => Object.values(firm).some(Boolean))) return undefined;
  const total = (key: "dividend" | "injection") => firms.reduce((sum, firm) => sum + (firm[key] ?? 0), 0);
  return {
    dividend: total("dividend"),
    injection: total("injection"),
    windsUp: firms.some(({ windsUp }) => windsUp),
    ...(firms.length > 1 && { firms }),
  };
}

function payments({ dividend, injection = 0, transfer = 0 }: Opening, labels: Labels): string[] {
  const money = (value: number) => createShow(labels)(value, "money");
  return [
    transfer > 0 && `receives ${money(transfer)} from the group`,
    transfer < 0 && `passes ${money(-transfer)} to the group`,
    dividend > 0 && `pays out ${money(dividend)}`,
    injection > 0 && `needs ${money(injection)} from its owners`,
  ].filter((payment) => typeof payment === "string");
}

/** What is due today, and whether the rule winds a firm up, in whole sentences. */
export function dueTodayInWords({ dueToday, constraints }: Result, labels: Labels): string[] {
  if (!dueToday) return [];
  const firms = (dueToday.firms ?? [dueToday]).map((firm, index) => ({
    ...firm,
    name: dueToday.firms ? `firm ${index + 1}` : "the firm",
  }));
  const due = firms.flatMap((firm) => {
    const listed = listOf(payments(firm, labels));
    return listed ? `${firm.name} ${listed}` : [];
  });
  const ended = firms.filter(({ windsUp }) => windsUp).map(({ name }) => name);
  const keep = ended.length > 1 ? "they keep" : "it keeps";
  const isLimited = constraints.some(({ metric }) => /ruin|lifetime/i.test(metric));
  const remedy = isLimited ? "tighten the limit" : "limit the chance of ruin or ask for a least lifetime";
  return [
    due.length > 0 && `${capitalized(due.join(" today; "))} today.`,
    ended.length > 0 &&
      `This winds up ${listOf(ended)}: ${keep} no capital to spare, so the first loss is the end. To stay in business, ${remedy}.`,
  ].filter((sentence) => typeof sentence === "string");
}
