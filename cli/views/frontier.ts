import { csv } from "../../reports/csv.js";
import { metricsOf } from "../../src/scenario/model-reader.js";
import type { Scenario } from "../../src/scenario/scenario.js";
import { printedParameters } from "../../src/study/advice/describe-action.js";
import type { Frontier } from "../../src/study/results.js";
import { metricCell, metricHeading, pointCells } from "./points.js";
import { table } from "./table.js";

export function frontierText({ x, y, curves }: Frontier, scenario: Scenario): string {
  const about = metricsOf(scenario);
  const tables = curves.map(({ label, points }) =>
    table(
      [label, ...[y, x].map((name) => metricHeading(about[name], scenario))],
      points.map((point) => [
        printedParameters(point).join(", "),
        ...[y, x].map((name) => metricCell(point, name, about[name])),
      ]),
    ),
  );
  return [scenario.title, ...tables].filter(Boolean).join("\n\n");
}

export function frontierCsv({ curves }: Frontier): string {
  return csv(
    curves.flatMap(({ strategy, label, points }) => points.map((point) => ({ strategy, label, ...pointCells(point) }))),
  );
}
