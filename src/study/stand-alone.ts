import { measure } from "../engines/measure.js";
import { InputError } from "../input-error.js";
import type { Group, GroupFirm } from "../models/group.js";
import type { CompoundPoisson } from "../models/one-firm.js";
import { levelParameter } from "../models/scales.js";
import { nelderMead } from "../search/nelder-mead.js";
import { remembering } from "../search/problem.js";
import { search } from "../search/search.js";
import { axisOf } from "./axis.js";
import type { Inquiry } from "./inquiry.js";

const bestLevels = new WeakMap<Inquiry, number[]>();

function bestLevel({ request }: Inquiry, firm: GroupFirm): number {
  const model: CompoundPoisson = { ...firm, type: "compound-poisson", interest: 0 };
  const { valueAt } = axisOf("level", levelParameter(model, request.basis), {});
  const assess = remembering(([position]) => {
    const zones = position < 1 ? [{ from: valueAt(position), payDownTo: valueAt(position) }] : [];
    const { metrics } = measure(model, { zones }, { ...request, metrics: ["dividends"], rough: true });
    return { value: metrics.dividends.value, violations: [] };
  });
  return valueAt(search(assess, { landmarks: [[]], starts: [], optimizer: nelderMead, reach: "thorough" }).point[0]);
}

/** A metric of a group whose firms each stand alone, at the barrier that pays them most. */
export function standAlone(inquiry: Inquiry, group: Group, metric: string): number {
  if (Number.isNaN(inquiry.request.basis.discount)) {
    throw new InputError(
      "A firm's best barrier alone depends on the discount. Add one to the scenario, such as discount: 0.05.",
    );
  }
  const levels = bestLevels.get(inquiry) ?? group.firms.map((firm) => bestLevel(inquiry, firm));
  bestLevels.set(inquiry, levels);
  return measure(group, { levels, exchange: false }, { ...inquiry.request, metrics: [metric] }).metrics[metric].value;
}
