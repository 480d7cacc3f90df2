import { InputError, type Path } from "../../input-error.js";
import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Agenda, Task } from "../agenda.js";
import { forEntry, studyContextOf } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import type { StudyOptions } from "../options.js";
import { type Frontier, SCHEMA_VERSION } from "../results.js";
import { aimOf } from "./aims.js";
import { efficientCurve } from "./efficient-curve.js";

export interface FrontierOptions extends StudyOptions {
  x?: string;
  y?: string;
  /** About half as many points, as a report has. */
  sparse?: boolean;
}

function checkMetric(scenario: Scenario, name: string): void {
  const known = metricsOf(scenario);
  if (!Object.hasOwn(known, name)) {
    throw new InputError(
      `The model ${scenario.model.type} has no metric "${name}" for the frontier. Choose from ${Object.keys(known).join(", ")}.`,
    );
  }
  const lacking = known[name].needs.find((term) => Number.isNaN(scenario.basis[term]));
  if (lacking)
    throw new InputError(
      `The frontier's metric ${name} needs ${lacking}. Add it to the scenario, or pass --set ${lacking}=VALUE.`,
    );
}

/**
 * For each strategy, the parameters that cannot do better on one metric without doing worse on the other. Ranges in
 * the scenario hold; its constraints do not, so that the curve shows what they cost.
 *
 * @example frontier(scenario, { x: "lifetime", y: "dividends" }).curves[0].points[0].parameters // { level: 610.0… }
 */
export function frontier(scenario: Scenario, options: FrontierOptions = {}): Frontier {
  const { tradeOff, metrics } = descriptorOf(scenario);
  const [usualX, usualY] = tradeOff ?? Object.keys(metrics).slice(0, 2).reverse();
  const x = options.x ?? (options.y === usualX ? usualY : usualX);
  const y = options.y ?? (x === usualY ? usualX : usualY);
  for (const name of [x, y]) checkMetric(scenario, name);
  if (x === y) throw new InputError(`The frontier needs two different metrics, not ${x} twice. Change --x or --y.`);
  const context = studyContextOf(scenario, options);
  const aims = [aimOf(scenario, x), aimOf(scenario, y)] as const;
  const curves = scenario.entries.map((entry) => ({
    strategy: entry.strategy.name,
    label: entry.label,
    points: forEntry(context, entry, () => efficientCurve(context, entry, ...aims, options.sparse)),
  }));
  const single = curves.some(({ points }) => points.length > 1)
    ? []
    : [`There is no trade-off between ${x} and ${y} here: each strategy has one best point.`];
  return { schemaVersion: SCHEMA_VERSION, x, y, curves, warnings: [...scenario.warnings, ...single] };
}

type Axes = Pick<FrontierOptions, "x" | "y">;

export const traceCurve: Task<Axes & { entry: number }, Frontier> = {
  name: "trace-curve",
  run({ scenario, options }, { entry, ...axes }) {
    const locate = (path: Path) => scenario.locate(path[0] === "strategies" ? path.with(1, entry) : path);
    return frontier({ ...scenario, entries: [scenario.entries[entry]], locate }, { ...options, ...axes, sparse: true });
  },
};

/** A sparse `frontier`, with each strategy's curve as a task of its own. A warning stands if it holds for all of them. */
export function planFrontier(agenda: Agenda, { x, y }: Axes): () => Frontier {
  const traced = agenda.context.scenario.entries.map((_, entry) => agenda.add(traceCurve, { entry, x, y }));
  return () => {
    const parts = traced.map((part) => part());
    const warnings = parts[0].warnings.filter((text) => parts.every((part) => part.warnings.includes(text)));
    return { ...parts[0], curves: parts.flatMap(({ curves }) => curves), warnings };
  };
}
