import { checkShape, type PolicyShape } from "../../src/contracts/policy-shape.js";
import { InputError } from "../../src/input-error.js";
import type { DividendPolicy, Zone } from "./dividend-policy.js";
import type { RetentionPolicy } from "./treaty.js";

const RATE_ZONE: Record<string, PolicyShape> = { from: "number", rate: "number", share: "optional number" };
const LUMP_ZONE: Record<string, PolicyShape> = { from: "number", payDownTo: "number" };
const TREATY: PolicyShape = {
  type: new Set(["quota-share", "excess-of-loss"]),
  loading: "number",
  principle: new Set(["expected-value", "variance"]),
};

/** A zone with a strange key in place of these two is held against both forms, to find which was meant. */
function zoneShape(value: unknown): PolicyShape {
  const zone = Object(value);
  if ("payDownTo" in zone) return LUMP_ZONE;
  return "rate" in zone || Object.keys(zone).every((key) => Object.hasOwn(RATE_ZONE, key))
    ? RATE_ZONE
    : { ...RATE_ZONE, ...LUMP_ZONE };
}

function zoneFault(zone: Zone, previous: Zone | undefined): string | undefined {
  if (!(zone.from >= (previous?.from ?? 0))) return "must start at 0 or more, and not below the zone before it";
  if ("payDownTo" in zone)
    return zone.payDownTo >= 0 && zone.payDownTo <= zone.from
      ? undefined
      : "must pay down to a level from 0 up to its start";
  const { from, rate, share = 0 } = zone;
  const valid = Number.isFinite(rate + share) && (from === Infinity || rate + share * from >= -1e-12 * Math.abs(rate));
  return valid ? undefined : "must have payDownTo, or a finite rate and share that pay 0 or more";
}

/** Refuses zones that are no dividend rule, as a plug-in might return. */
export function checkZones(policy: DividendPolicy): void {
  checkShape(policy, { zones: [zoneShape] });
  const { zones } = policy;
  zones.forEach((zone, index) => {
    const end = zones[index + 1]?.from ?? Infinity;
    const turnsNegative = "rate" in zone && zone.rate + (zone.share ?? 0) * end < -1e-12 * Math.abs(zone.rate);
    const fault =
      zoneFault(zone, zones[index - 1]) ?? (turnsNegative ? "must not pay less than 0 before it ends" : undefined);
    if (fault)
      throw new InputError(
        `zone ${index + 1} of the policy ${fault}. Check the parameters and the strategy's policy function.`,
      );
  });
}

function checkRetentionPolicy(policy: RetentionPolicy): void {
  checkShape(policy, { treaty: TREATY });
  const { loading } = policy.treaty;
  if (loading < 0) throw new InputError(`the treaty's loading must be 0 or more, not ${loading}.`);
}

/** Refuses all but a dividend rule or a dynamic treaty. */
export function checkZonesOrTreaty(policy: DividendPolicy | RetentionPolicy): void {
  if ("treaty" in policy) checkRetentionPolicy(policy);
  else checkZones(policy);
}
