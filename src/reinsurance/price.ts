import type { Price } from "./treaty.js";

/** What a treaty costs and pays in a year. */
export interface Account {
  /** Paid at the start. */
  price: number;
  /** Expected values. */
  recoveries: number;
  reinstatementPremiums: number;
}

/** What a treaty takes over in a year. Each price asks only for what it needs, since some are expensive. */
export interface Cession {
  /** The expected recoveries. */
  mean(): number;
  /** The sum of the variances of the ceded claims (Cani 2018, section 2.2). */
  variance?(): number;
  /** The expected reinstatement premiums, as a multiple of the price. */
  reinstated?(): number;
  /** A quota share's part of the firm's premium. */
  premium?: number;
}

/** Under a loading, the price and the expected reinstatement premiums make up the loaded recoveries (Sundt 1991). */
export function priceOf(price: Price, cession: Cession): number {
  if ("premium" in price) return price.premium;
  if ("commission" in price) return (cession.premium ?? 0) * (1 - price.commission);
  const mean = cession.mean();
  const isByVariance = price.principle === "variance" && mean > 0 && price.loading > 0;
  const loaded = isByVariance ? mean + price.loading * Number(cession.variance?.()) : (1 + price.loading) * mean;
  return loaded / (1 + (cession.reinstated?.() ?? 0));
}

/** The account of a share of a treaty, from that of the whole. */
export function placedAccount(whole: Account, share: number): Account {
  if (share === 1) return whole;
  return {
    price: share * whole.price,
    get recoveries() {
      return share * whole.recoveries;
    },
    get reinstatementPremiums() {
      return share * whole.reinstatementPremiums;
    },
  };
}

/** A search under a quoted price never asks what the treaty pays, so that is worked out only when it is read. */
export function accountOf(terms: Price, cession: Cession): Account {
  const price = priceOf(terms, cession);
  return {
    price,
    get recoveries() {
      return cession.mean();
    },
    get reinstatementPremiums() {
      return price * (cession.reinstated?.() ?? 0);
    },
  };
}
