import { Random } from "../../../src/numerics/random.js";
import type { Figure, Series } from "../../../src/study/figures/figure.js";
import { pathFollower } from "../engines/events.js";
import { shareOut } from "../engines/opening.js";
import { groupInput } from "../engines/simulation.js";
import type { GroupPolicy } from "../model.js";
import type { Choice, GroupContext } from "./choice.js";

const CLAIMS_PER_FIRM = 30;
/** Points from one claim to the next, which show the bends where a firm fills up. */
const POINTS_PER_WAIT = 8;

/** Each firm's surplus until its ruin. All policies meet the same claims. */
function surplusPaths({ model, request }: GroupContext, policy: GroupPolicy): Series["points"][] {
  const mostClaims = CLAIMS_PER_FIRM * model.firms.length;
  const input = { ...groupInput(model, policy, 0), commonClaims: true, mostClaims };
  const paths = input.firms.map(({ surplus }): Series["points"] => [[0, surplus]]);
  let last = { time: 0, shortfalls: input.firms.map(({ level, surplus }) => level - surplus) };

  function addEarning(years: number): void {
    const left = last.shortfalls.map((gap, firm) => gap - input.firms[firm].premium * years || 0);
    const gaps = left.map((gap) => ({ shortfall: Math.max(0, gap) }));
    if (policy.exchange) shareOut(gaps, -left.reduce((sum, gap) => sum + Math.min(0, gap), 0));
    for (const [firm, path] of paths.entries()) {
      if (last.shortfalls[firm] >= 0) path.push([last.time + years, policy.levels[firm] - gaps[firm].shortfall]);
    }
  }

  pathFollower(input)(new Random(`${request.seed}/sample`), (time, shortfalls) => {
    const wait = time - last.time;
    for (let point = 1; point < POINTS_PER_WAIT && wait > 0; point++) addEarning((wait * point) / POINTS_PER_WAIT);
    for (const [firm, path] of paths.entries()) {
      if (last.shortfalls[firm] >= 0) path.push([time, policy.levels[firm] - shortfalls[firm] || 0]);
    }
    last = { time, shortfalls };
  });
  return paths;
}

/** One history of claims under the exchange, and the same with each firm alone. */
export function samplePaths(context: GroupContext, { exchange, alone }: Choice): Figure[] {
  return [exchange, alone]
    .filter(({ policy }) => policy.levels.every(Number.isFinite))
    .map(({ policy }) => ({
      kind: "lines",
      id: policy.exchange ? "sample-path" : "sample-path-alone",
      title: policy.exchange ? "A sample path under the exchange" : "The same claims with each firm alone",
      caption: policy.exchange
        ? "A firm climbs faster while a partner rests at its barrier, and dividends flow only while all rest there. A line that drops to 0 and ends is a ruin."
        : "Each firm climbs on its own premium, and pays dividends whenever it rests at its barrier.",
      x: { label: "Time", unit: "years" },
      y: { label: "Surplus", unit: "money" },
      series: surplusPaths(context, policy).map((points, firm) => ({ label: `firm ${firm + 1}`, points })),
    }));
}
