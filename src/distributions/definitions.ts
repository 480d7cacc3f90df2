import type { LawDefinition, StatedLaw } from "./define-law.js";
import * as listed from "./laws/index.js";

export const LAWS = Object.values(listed) as LawDefinition[];

const BY_KIND = new Map<string, LawDefinition>(LAWS.map((law) => [law.kind, law]));

export function definitionOf({ kind }: { kind: string }): LawDefinition {
  const definition = BY_KIND.get(kind);
  if (!definition) throw new RangeError(`no law is of the kind "${kind}"`);
  return definition;
}

/** The laws that a scenario can name. */
export const STATED_LAWS: Record<string, StatedLaw> = Object.fromEntries(
  LAWS.flatMap(({ kind, stated }) => (stated ? [[kind, stated]] : [])),
);
