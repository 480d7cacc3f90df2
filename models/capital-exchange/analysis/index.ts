import type { Analysis } from "../../../src/study/analysis.js";
import { opening } from "../engines/opening.js";
import { choiceOf } from "./choice.js";
import { groupFindings } from "./findings.js";
import { firmGains } from "./firm-gains.js";
import { gainMaps } from "./gain-maps.js";
import { samplePaths } from "./sample-path.js";

/** A transfer below this share of a surplus is the rounding of the sums. */
const ROUNDING = 1e-12;

export const groupAnalysis: Analysis<"compound-poisson-group"> = {
  opening({ firms }, policy) {
    const given = firms.map(({ surplus }) => surplus);
    const { surpluses, lumps } = opening(given, policy);
    return lumps.map((dividend, firm) => {
      const transfer = surpluses[firm] + dividend - given[firm];
      const moves = Math.abs(transfer) > ROUNDING * given[firm];
      return { dividend, transfer: moves ? transfer : 0, windsUp: policy.levels[firm] === 0 };
    });
  },
  findings: groupFindings,
  tooSlow: ({ firms }) =>
    firms.length > 2
      ? "This report lacks the frontier and the test of robustness, which take minutes for more than two firms. The commands finetti frontier and finetti sensitivity compute them."
      : undefined,
  figures(context) {
    const choice = choiceOf(context);
    if (!choice) return [];
    const many = context.model.firms.length > 2 && context.request.basis.discount > 0;
    return [...(many ? firmGains(context, choice) : []), ...gainMaps(context, choice), ...samplePaths(context, choice)];
  },
};
