import { capitalized } from "../../src/study/format.js";
import type { Study } from "../../src/study/study.js";
import { METHODS } from "../sections/methods.js";
import { parameterColumns } from "./parameters.js";
import { amountOf, estimateCell, type Sheet, titled } from "./sheet.js";

export function frontierSheet(study: Study): Sheet {
  const { frontier, metrics } = study;
  const axes = frontier ? [frontier.x, frontier.y] : [];
  const tables = (frontier?.curves ?? []).map(({ label, points }) => {
    const { names, cells } = parameterColumns(points);
    const [across, up] = axes.map((name) => metrics[name].label.toLowerCase());
    return {
      title: `The frontier of ${label}`,
      note: `At each point, this strategy cannot do better on ${across} without doing worse on ${up}.`,
      columns: [
        "Action",
        ...axes.flatMap((name) => [titled(metrics[name].label, metrics[name].unit, study), "Error"]),
        "Method",
        ...names,
      ],
      rows: points.map(({ action, metrics: found }, at) => [
        capitalized(action),
        ...axes.flatMap((name) => [
          estimateCell(found[name], metrics[name].unit),
          amountOf(found[name].error, metrics[name].unit, 1),
        ]),
        [...new Set(axes.map((name) => METHODS[found[name].method]))].join(", "),
        ...cells[at],
      ]),
    };
  });
  return { name: "Frontier", tables };
}
