import type { AnalysisContext } from "../../../src/study/analysis.js";
import { roundedUp, SHOWN_DIGITS, showNumber } from "../../../src/study/format.js";
import type { Finding } from "../../../src/study/results.js";
import { isReinsured } from "../book.js";
import { Motion } from "../motion.js";
import { bestRule, teethNear } from "../scales.js";
import { ceilingOf } from "../solver/ceiling.js";
import { declared } from "../year-end.js";

/** The level of the finer of two meshes, whose difference is the ceiling's error. */
const LEVEL = 3;

/** How near the recommendation comes to the best of all dividend and injection rules, under its own reinsurance. */
export function ceilingFindings({ scenario, results, plans, best, show }: AnalysisContext<"yearly">): Finding[] {
  const { basis, objective } = scenario;
  const found = best === null ? undefined : results[best].metrics.ownersValue;
  if (best === null || !found || !objective.score.metrics.includes("ownersValue")) return [];
  const { model, policy } = plans[best];
  if (!new Motion(model).isImpatient(basis.discount)) return [];
  const own = (declared(policy).knots ?? []).flatMap(({ at, profit }) => (profit === 0 ? at : []));
  // Under a constraint, the best rule's level may lie far from the recommendation's.
  const levels = [
    own.at(-1) ?? model.surplus,
    ...(bestRule(model, basis, model.recapitalization)?.levels.slice(-1) ?? []),
  ];
  const marks = [...own, ...new Set(levels.flatMap((level) => teethNear(model, level)))];
  const [coarse, fine] = [LEVEL - 1, LEVEL].map(
    (level) => ceilingOf(model, basis, level, model.recapitalization, marks).value,
  );
  const error = Math.abs(fine - coarse) + 1e-7 * fine;
  const noise = found.method === "simulation" ? 2 * found.error : found.error;
  const ceiling = Math.max(fine, found.method === "simulation" ? 0 : found.value);
  if (!(ceiling > 0)) return [];
  const gap = Math.max(0, 1 - found.value / ceiling);
  const bound = Math.max(1e-4, gap + (error + noise) / ceiling);
  const rules = model.recapitalization ? "rule for dividends and fresh capital" : "dividend rule";
  const cover = isReinsured(model) ? " with this reinsurance" : "";
  const most = show(roundedUp(ceiling + error, SHOWN_DIGITS), "money");
  const within = `${showNumber(roundedUp(100 * bound, bound < 0.01 ? 1 : 2), 2)}%`;
  const limits = objective.constraints.length > 0 ? ", even without the constraints," : "";
  const text = `This rule is within ${within} of the best possible: no ${rules}${cover}${limits} gives the owners more than ${most}.`;
  return [{ topic: "ceiling", text, values: { ownersValue: ceiling, error, gap } }];
}
