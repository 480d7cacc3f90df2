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
