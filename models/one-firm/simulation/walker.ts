import type { Random } from "../../../src/numerics/random.js";
import { regionAt } from "../regions.js";
import type { Firm } from "./firm.js";

export class PathTooLong extends Error {}

/** Follows one path after another of a firm's surplus. */
export abstract class Walker {
  /** After dividends. It may be set between calls of `advance`. */
  surplus = NaN;
  /** Since the start; after ruin, the time of ruin. */
  time = NaN;
  /** The dividends paid, and the integral of the surplus over time. The caller may reset both. */
  paid = NaN;
  area = NaN;
  /** The work done on all paths, in units of about one claim. */
  steps = 0;
  stepLimit = Infinity;

  constructor(
    protected readonly firm: Firm,
    readonly random: Random,
  ) {}

  /** Begins a path, and pays any lump sum that is due at once. */
  start(surplus: number): void {
    this.surplus = surplus;
    this.time = this.paid = this.area = 0;
    this.settle();
  }

  /** Counts work, and throws `PathTooLong` past `stepLimit`. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.stepLimit) throw new PathTooLong();
  }

  /** Moves on by `span` years, or to ruin. Returns whether the firm survives. */
  abstract advance(span: number): boolean;

  /** Pays any lump sum that is due, and returns the index of the region that the surplus is then in. */
  protected settle(): number {
    const { regions } = this.firm;
    const index = regionAt(regions, this.surplus);
    if (!regions[index].lump) return index;
    this.paid += this.surplus - regions[index].target;
    this.surplus = regions[index].target;
    return regionAt(regions, this.surplus);
  }
}
