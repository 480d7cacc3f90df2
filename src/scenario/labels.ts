import { rounded } from "../wording.js";
import type { Entry, Given } from "./scenario.js";

type Unlabelled = Omit<Entry, "label"> & { label?: string };

function spell(value: Given | string): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return rounded(value);
  if (Array.isArray(value)) return value.map(spell).join(" / ");
  const { min, max } = value;
  if (min === undefined) return max === undefined ? "free" : `up to ${rounded(max)}`;
  return max === undefined ? `from ${rounded(min)}` : `${rounded(min)} to ${rounded(max)}`;
}

function family({ strategy, attachments, current }: Unlabelled): string {
  return [strategy, ...attachments].flatMap(({ name }) => name || []).join(" + ") + (current ? " (current)" : "");
}

function traits(entry: Unlabelled): string[] {
  return [entry, ...entry.attachments].flatMap(({ given, terms }) =>
    Object.entries({ ...given, ...terms }).flatMap(([name, value]) =>
      value === undefined ? [] : `${name} ${spell(value)}`,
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
