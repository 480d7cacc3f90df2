// Solves (generator − δ) f + reward = 0, equations 23 to 26 of Albrecher and Lautscham (2015), for any number of firms.
// A ruin leaves a smaller group, so each subgroup is solved first.
import { interpolation } from "../elements/mesh.js";
import type { Axis } from "./firm-axis.js";
import type { Payoff } from "./payoff.js";
import { type Subgroup, subgroupOf } from "./subgroup.js";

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
function reward(axes: Axis[], live: number[], { tabulate }: Subgroup, { quantity, firms }: Payoff): Float64Array {
  const counted = live.filter((firm) => firms.includes(firm));
  if (quantity === "capitalCost") {
    return tabulate(0, (sum, axis, node) => (counted.includes(live[axis]) ? sum + axes[live[axis]].nodes[node] : sum));
  }
  const rates = tabulate(quantity === "dividends" ? 0 : counted.length, (rate) => rate);
  if (quantity === "dividends") rates[rates.length - 1] = counted.reduce((sum, at) => sum + axes[at].firm.premium, 0);
  return rates;
}

/** Returns a solver for payoffs that share a discount rate. A surface is NaN where the equations were not solved. */
export function exchangeValues(axes: Axis[], discount: number, tolerance: number): (payoff: Payoff) => Surface {
  const subgroups: Record<string, Subgroup> = {};
  return (payoff) => {
    const solved: Record<string, Float64Array> = {};
    function valuesFor(live: number[]): Float64Array {
      const key = live.join();
      if (solved[key]) return solved[key];
      const liveAxes = live.map((firm) => axes[firm]);
      subgroups[key] ??= subgroupOf(liveAxes, discount, tolerance);
      const income = reward(axes, live, subgroups[key], payoff);
      let stride = income.length;
      for (const ruined of live) {
        const { size, hazard } = axes[ruined];
        const survivors = live.filter((firm) => firm !== ruined);
        stride /= size;
        if (!survivors.some((firm) => payoff.firms.includes(firm))) continue;
        const after = valuesFor(survivors);
        for (let at = 0; at < income.length; at++) {
          const block = Math.floor(at / stride);
          income[at] += hazard[block % size] * after[Math.floor(block / size) * stride + (at % stride)];
        }
      }
      solved[key] = subgroups[key].solve(income.map((rate) => -rate));
      return solved[key];
    }
    return surfaceOf(axes, valuesFor([...axes.keys()]));
  };
}
