import { Document, visit } from "yaml";
import { changed } from "../src/scenario/change.js";
import type { ScenarioDocument, Tables } from "../src/scenario/scenario.js";
import { claimsListsOf } from "../src/study/sensitivity/claims-lists.js";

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
  return claimsListsOf({ document, tables }).reduce(
    (whole, { path, amounts }) => changed(whole, [...path, "values"], Array.from(amounts)) as ScenarioDocument,
    document,
  );
}
