import type { AnalysisContext } from "../../../../src/study/analysis.js";
import type { Figure, Series } from "../../../../src/study/figures/figure.js";
import { fullRetention } from "../../net-of-treaty.js";
import { type Treaty, treatiesOf } from "./treaties.js";

type Points = Series["points"];

/** The stretches of a curve on which the retention is finite. */
function finiteStretches({ curve }: Treaty): Points[] {
  const stretches: Points[] = [[]];
  for (const { surplus, retention } of curve) {
    if (retention < Infinity) stretches[stretches.length - 1].push([surplus, retention]);
    else stretches.push([]);
  }
  return stretches.filter((points) => points.length > 1);
}

function policyFigure(treaty: Treaty): Figure[] {
  const { entry, result, curve, model } = treaty;
  const stretches = finiteStretches(treaty);
  if (!stretches.length) return [];
  const proportional = fullRetention(treaty.treaty) === 1;
  const series: Series[] = stretches.map((points) => ({ label: result.label, entry, points }));
  if (!proportional) {
    const highest = Math.max(...stretches.flat().map(([, retention]) => retention));
    series.push({
      label: "the whole surplus",
      style: "dashed",
      points: [
        [0, 0],
        [highest, highest],
      ],
    });
  }
  const now = curve.find(({ surplus }) => surplus === model.surplus);
  return [
    {
      kind: "lines",
      id: `policy-${entry + 1}`,
      title: `The best retention at each surplus: ${result.label}`,
      caption: proportional
        ? "The share of each claim to keep. At 100%, no cover is bought."
        : "The most to pay of each claim. Where there is no curve, no cover is bought; on the dashed line, a claim can take the whole surplus but cannot cause ruin.",
      x: { label: "Surplus", unit: "money" },
      y: proportional ? { label: "Retained share", unit: "share" } : { label: "Retention", unit: "money" },
      series,
      marks: now && now.retention < Infinity ? [{ x: now.surplus, y: now.retention, label: "now" }] : [],
    },
  ];
}

export function treatyFigures(context: AnalysisContext<"compound-poisson">): Figure[] {
  return treatiesOf(context)
    .filter(({ covered }) => covered.length)
    .flatMap(policyFigure);
}
