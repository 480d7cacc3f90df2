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

function family({ strategy, reinsurance }: Unlabelled): string {
  return reinsurance ? `${strategy.name} + ${reinsurance.treaty.type}` : strategy.name;
}

function traits({ given, terms, reinsurance }: Unlabelled): string[] {
  const treaty = reinsurance && {
    [reinsurance.treaty.type === "quota-share" ? "retained" : "retention"]: reinsurance.given,
    loading: reinsurance.treaty.loading,
    principle: reinsurance.treaty.principle,
  };
  return Object.entries({ ...given, ...terms, ...treaty }).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name} ${spell(value)}`],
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
