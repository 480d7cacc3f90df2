import type { Parameter } from "../contracts/strategy.js";
import type { Distribution } from "../distributions/distribution.js";
import { distribution } from "../distributions/index.js";
import { linesOf } from "./retained/lines.js";

/** Beyond the amount that is exceeded this seldom in a year, a retention buys nothing that matters. */
const REMOTE = 1e-6;

/** The range of an amount of one claim, from the claim that comes once a year out to one that hardly ever does. */
export function claimAmount(loss: Distribution): Parameter {
  const exceeded = (yearly: number): number =>
    Math.max(
      0,
      ...linesOf(loss).compounds.map(({ claimRate, claims }) => {
        const law = distribution(claims);
        return law.tailQuantile(Math.min(law.survival(0) / 2, yearly / claimRate));
      }),
    );
  return { unit: "money", min: 0, max: Infinity, scale: exceeded(1) / 2, far: 1.01 * exceeded(REMOTE) };
}
