import { Document, visit } from "yaml";
import type { ScenarioDocument } from "../src/scenario/scenario.js";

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
