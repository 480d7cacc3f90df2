import type { Distribution } from "../distributions/distribution.js";
import type { Path } from "../input-error.js";
import { buildScenario } from "./build.js";
import { changed, pathOf, startsWith } from "./change.js";
import type { Scenario, Tables } from "./scenario.js";

/**
 * A scenario with some values changed, checked as a new one is. Undefined removes a key. `tables` replaces the amounts
 * of claims files. No file is read again, and distributions that the changes leave alone are not built again.
 *
 * @example reviseScenario(scenario, { "model.loading": 0.25, "strategies.0.level": undefined })
 */
export function reviseScenario(scenario: Scenario, changes: Record<string, unknown>, tables: Tables = {}): Scenario {
  const edits = Object.entries(changes).map(([text, value]) => ({ path: pathOf(text), value }));
  const document = edits.reduce<unknown>((node, { path, value }) => changed(node, path, value), scenario.document);
  const replaced = Object.keys(tables).filter((key) => tables[key] !== scenario.tables[key]);
  // Removing an item from a list moves the later ones, so it touches the whole list.
  const edited = edits.map(({ path, value }) =>
    value === undefined && typeof path.at(-1) === "number" ? path.slice(0, -1) : path,
  );
  const touched = [...edited, ...replaced.map(pathOf)];

  function known(path: Path): Distribution | undefined {
    if (touched.some((other) => startsWith(path, other) || startsWith(other, path))) return undefined;
    return path.reduce<unknown>((node, key) => (node as Record<string, unknown> | undefined)?.[key], scenario) as
      | Distribution
      | undefined;
  }
  const { catalog, locate } = scenario;
  return buildScenario(document, { catalog, locate, known, tables: { ...scenario.tables, ...tables } });
}
