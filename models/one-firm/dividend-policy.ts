import { InputError } from "../../src/input-error.js";

/** From the surplus `from` up to the next zone, pay `rate` + `share` × surplus a year. */
export interface RateZone {
  from: number;
  rate: number;
  share?: number;
}

/** From the surplus `from` up to the next zone, pay at once all that exceeds `payDownTo`, which is at most `from`. */
export interface LumpZone {
  from: number;
  payDownTo: number;
}

export type Zone = RateZone | LumpZone;

/**
 * A dividend rule: zones by rising `from`. Nothing is paid below the first. Where the surplus is driven up to the
 * start of a zone that drives it back, it rests there and all income is paid out. Dividends never cause ruin in the
 * compound Poisson model: at zero surplus they are at most the premium.
 */
export interface DividendPolicy {
  zones: Zone[];
}

function zoneFault(zone: Zone, previous: Zone | undefined): string | undefined {
  if (!(zone?.from >= (previous?.from ?? 0))) return "must start at 0 or more, and not below the zone before it";
  if ("payDownTo" in zone)
    return zone.payDownTo >= 0 && zone.payDownTo <= zone.from
      ? undefined
      : "must pay down to a level from 0 up to its start";
  const { from, rate, share = 0 } = zone;
  const valid = Number.isFinite(rate + share) && (from === Infinity || rate + share * from >= -1e-12 * Math.abs(rate));
  return valid ? undefined : "must have payDownTo, or a finite rate and share that pay 0 or more";
}

/** Refuses zones that are no dividend rule, as a plug-in might return. */
export function checkZones({ zones }: DividendPolicy): void {
  if (!Array.isArray(zones)) throw new InputError("the policy must have a list of zones.");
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
