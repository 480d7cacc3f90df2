import type { Range, Shares } from "../contracts/attachment.js";
import { rounded } from "../wording.js";
import type { Entry, Given } from "./scenario.js";
import { shareOf } from "./shares.js";

type Unlabelled = Omit<Entry, "label"> & { label?: string };

/** A value as the scenario writes it, in per cent where it is a share of the requirement. */
function spell(value: Given | string, name: string, shares?: Shares): string {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map((item, place) => spell(item, `${name}.${place}`, shares)).join(" / ");
  const share = shareOf(shares, name);
  const written = (amount: number, part: unknown) =>
    typeof part === "number" ? `${rounded(100 * part)}%` : rounded(amount);
  if (typeof value === "number") return written(value, share);
  const [min, max] = (["min", "max"] as const).map((side) =>
    value[side] === undefined ? undefined : written(value[side], (share as Range | undefined)?.[side]),
  );
  if (min === undefined) return max === undefined ? "free" : `up to ${max}`;
  return max === undefined ? `from ${min}` : `${min} to ${max}`;
}

function family({ strategy, attachments, current }: Unlabelled): string {
  return [strategy, ...attachments].flatMap(({ name }) => name || []).join(" + ") + (current ? " (current)" : "");
}

function traits(entry: Unlabelled): string[] {
  return [entry, ...entry.attachments].flatMap(({ given, terms, shares }) =>
    Object.entries({ ...given, ...terms }).flatMap(([name, value]) =>
      value === undefined ? [] : `${name} ${spell(value, name, shares)}`,
    ),
  );
}

/** Gives each entry without a label its strategy's name, with whatever tells it from its twins. */
export function labelled(entries: Unlabelled[]): Entry[] {
  const taken = new Set(entries.map(({ label }) => label));
  return entries.map((entry) => {
    if (entry.label !== undefined) return { ...entry, label: entry.label };
    const twins = entries.filter((other) => other.label === undefined && family(other) === family(entry)).map(traits);
    const own = traits(entry).filter((trait) => !twins.every((twin) => twin.includes(trait)));
    const name = own.length ? `${family(entry)} (${own.join(", ")})` : family(entry);
    let label = name;
    for (let copy = 2; taken.has(label); copy++) label = `${name} #${copy}`;
    taken.add(label);
    return { ...entry, label };
  });
}
