// Solves (generator − δ) f + reward = 0, equations 23 to 26 of Albrecher and Lautscham (2015), for any number of firms.
// A ruin leaves a smaller group, so each subgroup is solved first.
import { outer } from "../../../src/numerics/kronecker-sum.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { interpolation } from "../elements/mesh.js";
import type { Axis } from "./firm-axis.js";
import type { Payoff } from "./payoff.js";
import { type Subgroup, scale, subgroupOf } from "./subgroup.js";

/** A payoff as a function of surpluses within the barriers. For the capital cost it is the discounted surplus. */
export type Surface = (surpluses: number[]) => number;

function surfaceOf(axes: Axis[], values: Float64Array): Surface {
  return (surpluses) => {
    const stencils = axes.map(({ mesh }, axis) => interpolation(mesh, surpluses[axis]));
    function contract(axis: number, offset: number): number {
      if (axis === axes.length) return values[offset];
      const { first, weights } = stencils[axis];
      const origin = offset * axes[axis].size + first;
      let sum = 0;
      for (let node = 0; node < weights.length; node++) sum += weights[node] * contract(axis + 1, origin + node);
      return sum;
    }
    return contract(0, 0);
  };
}

/** What the live firms earn a year toward a payoff. */
function reward(axes: Axis[], live: number[], { quantity, firms }: Payoff): Float64Array {
  const counted = live.filter((firm) => firms.includes(firm));
  if (quantity === "capitalCost") {
    const held = live.map((firm) => (counted.includes(firm) ? axes[firm].nodes : new Float64Array(axes[firm].size)));
    return outer(held, "sum");
  }
  const rates = new Float64Array(live.reduce((length, firm) => length * axes[firm].size, 1));
  if (quantity !== "dividends") rates.fill(counted.length);
  if (quantity === "dividends") rates[rates.length - 1] = counted.reduce((sum, at) => sum + axes[at].firm.premium, 0);
  return rates;
}

/** What ruins add to the income: each firm's hazard times the value that its survivors then have. */
function addRuins(income: Float64Array, hazard: Float64Array, stride: number, after: Float64Array): void {
  for (let block = 0, at = 0; block < after.length; block += stride) {
    for (let node = 0; node < hazard.length; node++) {
      for (let rest = block; rest < block + stride; rest++) income[at++] += hazard[node] * after[rest];
    }
  }
}

/** The values of a firm that is left alone, which serve beside any partners. The keys are few: a payoff and its terms. */
const SOLUTIONS_KEPT = 8;
const alone = new WeakMap<Axis, Map<string, Float64Array>>();

/** Returns a solver for payoffs that share a discount rate. A surface is NaN where the equations were not solved. */
export function exchangeValues(axes: Axis[], discount: number, tolerance: number): (payoff: Payoff) => Surface {
  const subgroups: Record<string, Subgroup> = {};
  return (payoff) => {
    const solved: Record<string, Float64Array> = {};
    function solveFor(live: number[]): Float64Array {
      const liveAxes = live.map((firm) => axes[firm]);
      subgroups[live.join()] ??= subgroupOf(liveAxes, discount, tolerance);
      const income = reward(axes, live, payoff);
      let stride = income.length;
      for (const ruined of live) {
        const { size, hazard } = axes[ruined];
        const survivors = live.filter((firm) => firm !== ruined);
        stride /= size;
        if (survivors.some((firm) => payoff.firms.includes(firm)))
          addRuins(income, hazard, stride, valuesFor(survivors));
      }
      return subgroups[live.join()](scale(income, -1));
    }
    function valuesFor(live: number[]): Float64Array {
      const terms = `${payoff.quantity} ${discount} ${tolerance}`;
      if (live.length === 1) return memoized(alone, axes[live[0]], terms, SOLUTIONS_KEPT, () => solveFor(live));
      solved[live.join()] ??= solveFor(live);
      return solved[live.join()];
    }
    return surfaceOf(axes, valuesFor([...axes.keys()]));
  };
}
