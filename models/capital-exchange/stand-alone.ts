import type { Basis } from "../../src/contracts/basis.js";
import type { Request } from "../../src/contracts/engine.js";
import type { Objective } from "../../src/contracts/objective.js";
import { InputError } from "../../src/input-error.js";
import { EFFORTS } from "../../src/search/effort.js";
import { finishExactly } from "../../src/search/finish.js";
import type { Hints } from "../../src/search/hints.js";
import { cached } from "../../src/search/problem.js";
import { search } from "../../src/search/search.js";
import { measure } from "../../src/solvers/measure.js";
import { axisOf, kinksAlong } from "../../src/study/optimize/axis.js";
import { DEFAULT_SEED, DEFAULT_TOLERANCE } from "../../src/study/options.js";
import { levelParameter } from "../one-firm/scales.js";
import { barrierStarts } from "../one-firm/solvers/barrier-sweep.js";
import { oneFirmEngines } from "../one-firm/solvers/index.js";
import { groupEngines } from "./engines/index.js";
import { asOneFirm, type Group, type GroupFirm } from "./model.js";

/** Without it, standing alone would meet its own benchmark at one point only, which a search could miss. */
const SLACK = 1e-7;

const known = new WeakMap<GroupFirm, { discount: number; level: number }>();

/** The barrier that pays a firm the most dividends when it stands alone. */
export function bestLevelAlone(firm: GroupFirm, basis: Basis): number {
  const earlier = known.get(firm);
  if (earlier?.discount === basis.discount) return earlier.level;
  const model = asOneFirm(firm);
  const axis = axisOf("level", levelParameter(model, basis), {});
  const { valueAt } = axis;
  const objective: Objective = {
    sense: "maximize",
    score: { name: "dividends", metrics: ["dividends"], score: ({ dividends }) => dividends },
    constraints: [],
  };
  const request = {
    metrics: ["dividends"],
    basis,
    objective,
    tolerance: DEFAULT_TOLERANCE,
    seed: DEFAULT_SEED,
    rough: true,
  };
  const assess = cached(([position]) => {
    const zones = position < 1 ? [{ from: valueAt(position), payDownTo: valueAt(position) }] : [];
    return { value: measure(oneFirmEngines, model, { zones }, request).metrics.dividends.value, violations: [] };
  });
  const kinks = kinksAlong(axis);
  const starts = barrierStarts(model, basis).map((start) => [axis.positionOf(start)]);
  const hints: Hints = { landmarks: [[]], starts, kinks: () => kinks };
  const [peak] = search(assess, hints, EFFORTS.thorough);
  const level = valueAt(finishExactly(assess, peak, hints, EFFORTS.thorough).point[0]);
  known.set(firm, { discount: basis.discount, level });
  return level;
}

/** A metric of a group whose firms each stand alone, at the barrier that pays them most. */
export function standAlone(group: Group, metric: string, request: Request): number {
  if (Number.isNaN(request.basis.discount)) {
    throw new InputError(
      "A firm's best barrier alone depends on the discount. Add one to the scenario, such as discount: 0.05.",
    );
  }
  const levels = group.firms.map((firm) => bestLevelAlone(firm, request.basis));
  const { metrics } = measure(groupEngines, group, { levels, exchange: false }, { ...request, metrics: [metric] });
  return (1 - SLACK) * metrics[metric].value;
}
