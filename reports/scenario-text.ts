import { Document, visit } from "yaml";
import { LIMITS } from "../src/limits.js";
import { withInlineAmounts } from "../src/scenario/law-quantities.js";
import type { ScenarioDocument, Tables } from "../src/scenario/scenario.js";

/** The rest of a scenario counts toward its limit too. */
const MOST_INLINE = LIMITS.scenarioValues - LIMITS.scenarioKeys;

/** A scenario as YAML, with lists of numbers on running lines. */
export function scenarioText(scenario: ScenarioDocument): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.toJSON().every((item) => typeof item === "number");
    },
  });
  return document.toString({ flowCollectionPadding: false });
}

/** A scenario that needs no other file: the amounts of each claims file are written into it. */
export function selfContained(document: ScenarioDocument, tables: Tables): ScenarioDocument {
  return withInlineAmounts({ document, tables });
}

/** A scenario's text, with its amounts written into it unless it would then be too large to read again. */
export function portableText(document: ScenarioDocument, tables: Tables): { text: string; needsFiles: boolean } {
  const amounts = Object.values(tables).reduce((count, { length }) => count + length, 0);
  const whole = amounts < MOST_INLINE ? scenarioText(selfContained(document, tables)) : undefined;
  const fits = whole !== undefined && new TextEncoder().encode(whole).length <= LIMITS.scenarioBytes;
  return { text: fits ? whole : scenarioText(document), needsFiles: !fits };
}
