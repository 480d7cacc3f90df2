import type { PerClaimTreaty } from "../../models/one-firm/treaty.js";
import { defineStrategy, type Strategy } from "../../src/contracts/strategy.js";
import { InputError } from "../../src/input-error.js";
import type { PremiumPrinciple } from "../../src/reinsurance/treaty.js";

type Terms = { reinsurerLoading: number; premiumPrinciple: PremiumPrinciple };

/** A dynamic treaty has nothing to search: its engine solves for the retention at each surplus. */
function dynamicTreaty(type: PerClaimTreaty["type"], summary: string): Strategy {
  return defineStrategy<"compound-poisson", Terms>({
    name: `dynamic-${type}`,
    models: ["compound-poisson"],
    summary,
    parameters: () => ({}),
    terms: {
      reinsurerLoading: { min: 0, max: Infinity },
      premiumPrinciple: { choices: ["expected-value", "variance"], default: "expected-value" },
    },
    policy({ reinsurerLoading, premiumPrinciple }, { claims, interest }) {
      if (interest !== 0) {
        throw new InputError(
          "a dynamic treaty is solved for a surplus that earns no interest. Remove interest, or search a constant treaty by adding reinsurance to a dividend strategy.",
          ["model", "interest"],
        );
      }
      if (claims.mean === Infinity) {
        throw new InputError(
          "the mean is infinite, as for a Pareto of shape 1 or less, and the price of reinsurance needs a finite one. Raise the shape, or cap the amounts with truncateAt.",
          ["model", "claims"],
        );
      }
      return { treaty: { type, loading: reinsurerLoading, principle: premiumPrinciple } };
    },
  });
}

export const dynamicTreatyStrategies: Strategy[] = [
  dynamicTreaty("quota-share", "retain the share of each claim that is best at the current surplus"),
  dynamicTreaty("excess-of-loss", "retain each claim up to the limit that is best at the current surplus"),
];
