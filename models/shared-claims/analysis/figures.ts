import type { Estimate } from "../../../src/contracts/estimate.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Figure, Series } from "../../../src/study/figures/figure.js";
import { chosenOf, ownRuin } from "./own-ruin.js";

const STEPS = 50;
/** A logarithmic axis is used when the joint ruin probability spans more than this factor. */
const WIDE = 50;

/** The joint ruin probability against the share, between each firm's own. */
export function shareFigures(context: AnalysisContext<"shared-claims">): Figure[] {
  const { model, measure } = context;
  const { entry, retained, ruin } = chosenOf(context);
  const shares = [...new Set([...Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS), retained])].sort(
    (a, b) => a - b,
  );
  const pointsOf = (ruinAt: (share: number) => Estimate | undefined): Series["points"] =>
    shares.flatMap((share): Series["points"] => {
      const estimate = ruinAt(share);
      return estimate ? [[share, estimate.value]] : [];
    });
  const joint = pointsOf(
    (share) =>
      measure<"shared-claims">(model, { retained: share }, ["ruinProbability"], { rough: true }).metrics
        .ruinProbability,
  );
  if (joint.length < 2) return [];
  const values = joint.map(([, value]) => value);
  const least = Math.min(...values);
  const log = least > 0 && Math.max(...values) > WIDE * least;
  const shown = (points: Series["points"]): Series["points"] =>
    points.filter(([, value]) => !log || value > least / 10);
  return [
    {
      kind: "lines",
      id: "ruin-against-share",
      title: "Ruin against the insurer's share",
      caption:
        "Each firm grows safer as its own share falls, and the pair is never safer than the weaker firm. At 100% there is no agreement.",
      x: { label: "Share retained by the insurer", unit: "share" },
      y: { label: "Ruin probability", unit: "share", log },
      series: [
        { label: "either firm", entry, points: joint },
        { label: "insurer", style: "dashed", points: shown(pointsOf((share) => ownRuin(context, 0, share, true))) },
        {
          label: "reinsurer",
          style: "dashed",
          points: shown(pointsOf((share) => ownRuin(context, 1, 1 - share, true))),
        },
      ],
      marks: ruin && (ruin.value > 0 || !log) ? [{ x: retained, y: ruin.value, label: "chosen" }] : [],
    },
  ];
}
