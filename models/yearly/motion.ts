// How a year's interest, result and tax turn the capital kept into the next surplus. Under growth, all amounts are in
// units of the firm's size at the time, so that the years stay alike.

import type { Yearly } from "./model.js";

/** A tax of 100% would leave no way back from a surplus to its result. */
const LEAST_LEFT = 1e-9;

export class Motion {
  /** The factor of a year's interest, before tax. */
  readonly yield: number;
  /** Next year's size over this year's. */
  readonly size: number;
  /** The shares of a profit and of a loss that the tax takes. */
  readonly onProfit: number;
  readonly onLoss: number;
  /** There is neither tax nor growth. */
  readonly isPlain: boolean;

  constructor({ interest, tax, growth = 0 }: Yearly) {
    this.yield = Math.exp(interest);
    this.size = 1 + growth;
    this.onProfit = Math.min(1 - LEAST_LEFT, tax?.rate ?? 0);
    this.onLoss = this.onProfit * (tax?.lossRelief ?? 0);
    this.isPlain = this.onProfit === 0 && growth === 0;
  }

  /** The surplus a year after `held` was kept. */
  surplus(held: number, result: number): number {
    const gross = held * this.yield + result;
    return (gross - (gross > held ? this.onProfit : this.onLoss) * (gross - held)) / this.size;
  }

  /** The profit after tax that came with a surplus. */
  profit(held: number, surplus: number): number {
    return surplus - held / this.size;
  }

  /** The surplus before tax and growth that turns into `surplus`. */
  gross(held: number, surplus: number): number {
    if (this.isPlain) return surplus;
    const profit = surplus * this.size - held;
    return held + profit / (1 - (profit > 0 ? this.onProfit : this.onLoss));
  }

  /** The result that turns `held` into `surplus`. */
  result(held: number, surplus: number): number {
    return this.gross(held, surplus) - held * this.yield;
  }

  /** The capital that `result` turns into `surplus`. */
  held(surplus: number, result: number): number {
    const under = (tax: number): number =>
      (surplus * this.size - (1 - tax) * result) / (this.yield - tax * (this.yield - 1));
    const held = under(this.onProfit);
    return held * (this.yield - 1) + result > 0 ? held : under(this.onLoss);
  }

  /** E (`surplus` − the next surplus)⁺, from the result's `shortfall`. */
  shortfall(held: number, surplus: number, shortfall: (result: number) => number): number {
    const result = this.result(held, surplus);
    const ofLosses = shortfall(Math.min(result, held * (1 - this.yield)));
    return ((1 - this.onProfit) * shortfall(result) + (this.onProfit - this.onLoss) * ofLosses) / this.size;
  }

  /** What a year makes of each further unit that a rich firm keeps. */
  get retention(): number {
    return this.surplus(1, 0);
  }

  /** The force at which amounts in units of the firm's size are discounted. */
  discount(force: number): number {
    return force - Math.log(this.size);
  }

  /** Whether the owners lose by leaving capital in a rich firm. If not, no rule is best. */
  isImpatient(force: number): boolean {
    return Math.exp(force) > this.retention * this.size * (1 + 1e-14);
  }
}
