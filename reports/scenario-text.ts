import { Document, visit } from "yaml";
import { withInlineAmounts } from "../src/scenario/law-quantities.js";
import type { ScenarioDocument, Tables } from "../src/scenario/scenario.js";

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
