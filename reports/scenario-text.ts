import { Document, isCollection, isMap, isNode, isScalar, visit } from "yaml";
import { LIMITS } from "../src/limits.js";
import { pathOf } from "../src/scenario/change.js";
import { lawsIn, withInlineAmounts } from "../src/scenario/law-quantities.js";
import type { Scenario, ScenarioDocument, Tables } from "../src/scenario/scenario.js";

/** The rest of a scenario counts toward its limit too. */
const MOST_INLINE = LIMITS.scenarioValues - LIMITS.scenarioKeys;

function mark(document: Document, placeholder: string): void {
  const path = pathOf(placeholder);
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  if (isCollection(node)) node.flow = true;
  if (isNode(node)) node.comment = " REPLACE";
}

/** A scenario as YAML, with lists of numbers on running lines. Its `placeholders` are marked again. */
export function scenarioText(scenario: ScenarioDocument, placeholders: string[] = []): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.toJSON().every((item) => typeof item === "number");
    },
  });
  for (const placeholder of placeholders) mark(document, placeholder);
  return document.toString({ flowCollectionPadding: false });
}

const namesFiles = (document: ScenarioDocument): boolean => lawsIn(document).some(({ law }) => law.file !== undefined);

/** A scenario with the amounts of its files written into it, as far as lists can stand for them. */
export function selfContained(document: ScenarioDocument, tables: Tables): ScenarioDocument {
  return withInlineAmounts({ document, tables });
}

/** A scenario's text, with its amounts written into it unless it would then be too large to read again. */
export function portableText({
  document,
  tables,
  placeholders,
}: Pick<Scenario, "document" | "tables" | "placeholders">) {
  const amounts = Object.values(tables).reduce((count, { length }) => count + length, 0);
  if (amounts < MOST_INLINE) {
    const whole = selfContained(document, tables);
    const text = scenarioText(whole, placeholders);
    if (new TextEncoder().encode(text).length <= LIMITS.scenarioBytes) return { text, needsFiles: namesFiles(whole) };
  }
  return { text: scenarioText(document, placeholders), needsFiles: true };
}
