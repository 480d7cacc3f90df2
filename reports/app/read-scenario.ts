import { createCatalog } from "../../catalog.js";
import { InputError } from "../../src/input-error.js";
import { startsWith } from "../../src/scenario/change.js";
import { parseScenario } from "../../src/scenario/parse.js";
import type { Scenario } from "../../src/scenario/scenario.js";
import { descriptorOf, movableOf } from "../../src/study/descriptor.js";
import { claimsFigures } from "../../src/study/figures/claims-figures.js";
import type { LineFigure } from "../../src/study/figures/figure.js";
import { namedMetrics } from "../../src/study/names.js";
import { claimsListsOf } from "../../src/study/sensitivity/claims-lists.js";
import type { Input } from "../../src/study/sensitivity/inputs.js";
import type { Movable } from "../../src/study/sensitivity/moves.js";
import type { Study } from "../../src/study/study.js";
import { type Control, inputControls, limitControl, statedLimits, statedSides } from "../controls.js";
import { lastName } from "./app-data.js";

export interface SavedScenario extends Movable, Pick<Study, "title" | "currency" | "unit" | "objective"> {
  modelTitle: string;
  strategies: string[];
  controls: Control[];
  figures: LineFigure[];
  /** What reading its files found. */
  fileWarnings: string[];
  placeholders: string[];
}

export interface ScenarioReading {
  saved?: SavedScenario;
  /** A file that the scenario names, and the page has not been given. */
  missing?: string;
  fault?: string;
}

/** The what-if's inputs and the stated limits. Amounts stay as they are in their file, which a saved scenario may name. */
function controlsOf(scenario: Scenario): Control[] {
  const { document } = scenario;
  const metrics = namedMetrics(scenario);
  const needed = scenario.metrics.flatMap((name) => metrics[name].needs);
  const inputs = inputControls(movableOf(scenario), descriptorOf(scenario).inputs, needed);
  const limits = Object.keys(statedLimits(document)).flatMap((metric) =>
    statedSides(document, metric).map((side) => limitControl({ document, metrics }, metric, side)),
  );
  const lists = claimsListsOf(scenario);
  const movesList = ({ whole, paths: [path] }: Input) => whole && lists.some((list) => startsWith(list.path, path));
  return [...inputs.filter((control) => !(control.kind === "input" && movesList(control.input))), ...limits];
}

const HERE = /^(?:\.[\\/])+/;

/** Reads a scenario of any model. A browser gives no folders, so `files` go by their last name. */
export function readScenario(name: string, bytes: Uint8Array, files: Map<string, Uint8Array>): ScenarioReading {
  let missing: string | undefined;
  const named: string[] = [];
  function readFile(path: string): Uint8Array {
    const last = lastName(path);
    const found = files.get(last);
    const twin = named.find((other) => lastName(other) === last && other.replace(HERE, "") !== path.replace(HERE, ""));
    if (twin) throw new InputError(`the page sees no folders, and cannot tell ${path} from ${twin}. Rename one.`);
    named.push(path);
    if (found) return found;
    missing ??= last;
    throw new InputError(`${last} is missing.`);
  }
  try {
    const scenario = parseScenario(bytes, { catalog: createCatalog(), name, readFile });
    const { title, currency, unit, objective, entries, warnings, placeholders = [] } = scenario;
    const saved = {
      ...{ title, currency, unit, placeholders, ...movableOf(scenario) },
      objective: { sense: objective.sense, name: objective.score.name, weights: objective.score.weights },
      modelTitle: descriptorOf(scenario).title,
      strategies: entries.map(({ label }) => label),
      controls: controlsOf(scenario),
      figures: claimsFigures(scenario).filter((figure) => figure.kind === "lines"),
      fileWarnings: warnings.filter((text) => named.some((path) => text.includes(`: ${path}: `))),
    };
    return { saved };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return missing ? { missing } : { fault: error.message };
  }
}
