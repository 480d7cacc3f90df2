import { readdirSync } from "node:fs";
import seedrandom from "seedrandom";
import { InputError, parseScenario } from "../../index.js";
import type { Generator } from "./draws.js";

const folder = new URL("scenarios/", import.meta.url);
/** The compound Poisson model has the most domains, and takes three turns. */
const names = readdirSync(folder).flatMap((name) => new Array(name.startsWith("compound-poisson") ? 3 : 1).fill(name));
const generators: Generator[] = await Promise.all(
  names.map(async (name) => (await import(`./scenarios/${name.replace(/\.ts$/, "")}.ts`)).default),
);

/** The scenario of an index. The generators take turns, and `round` counts how many each has had. */
export function generated(index: number): ReturnType<Generator> & { source: string; round: number } {
  const turn = index % generators.length;
  const round = Math.floor(index / generators.length);
  return { ...generators[turn](seedrandom(`${names[turn]} ${index}`)), source: names[turn], round };
}

type Document = Record<string, unknown>;

/**
 * The same scenario with its parameters left to the search, and its attachments' too where their terms allow that. A
 * programme on several lines keeps its terms, as at a renewal: a grid over ten parameters would check nothing.
 */
export function freed(document: object): Document {
  const { model, basis, entries } = parseScenario(document);
  const [{ strategy, attachments }] = entries;
  const entry = structuredClone((document as { strategies: Document[] }).strategies[0]);
  for (const name of Object.keys(strategy.parameters(model, basis))) delete entry[name];
  const ownFreed = { ...document, strategies: [structuredClone(entry)] };
  if ("lines" in (document as { model: object }).model) return ownFreed;
  for (const { key, parameters } of attachments) {
    const stated = key.split(".").reduce((node, step) => (node[step] ?? node) as Document, entry);
    for (const name of Object.keys(parameters)) delete stated[name];
  }
  const allFreed = { ...document, strategies: [entry] };
  try {
    parseScenario(allFreed);
    return allFreed;
  } catch (error) {
    if (error instanceof InputError) return ownFreed;
    throw error;
  }
}
