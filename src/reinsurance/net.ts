// A book under a programme: the law of what is retained, and what each treaty costs and pays.

import { distribution } from "../distributions/index.js";
import { identity, memoized } from "../numerics/memoize.js";
import { blocksOf, hasAggregateTerms } from "./blocks.js";
import type { Book, Line } from "./book.js";
import type { CoveredBook } from "./draw-year.js";
import { expectedSums, wholeAccount } from "./layer-cession.js";
import { type Account, accountOf, placedAccount } from "./price.js";
import { cededShare, coversLine, coversPart, type Programme, stagesOf } from "./programme.js";
import { isSample, LONG_TABLE, type NetBlock, netBlock, type Precision, sumOfBlocks } from "./retained/of-block.js";
import { type LossLaw, retainedLoss } from "./retained/of-year.js";
import { isIdle, isLayer, netRecovery, placed, shapeKey, treatyKey, type YearCover } from "./treaty.js";
import { yearsOf } from "./years/joint.js";
import { afterLayers, cededByYear, meanOf, type PricedLayer, subjectTo, type Terms } from "./years/settle.js";
import { listedTable } from "./years/table.js";

export type { Precision };

const USUAL: Precision = { fineness: 1 };
/** A finer transform over both axes would take seconds. */
const FINEST_JOINT = 2;
/** A search moves on from a programme, so only the latest are kept, and fewer where each holds a long table. */
const CACHED = { usual: 48, long: 6 };

/** The retained loss, and the law of the total that each cover applies to. */
interface Laws {
  loss: LossLaw;
  subjects: Map<YearCover, LossLaw>;
}

const sums = new WeakMap<Book, Map<string, LossLaw>>();
const amounts = new WeakMap<Net, Map<string, number>>();
const laws = new WeakMap<Book, Map<string, Laws>>();

export class Net {
  private readonly terms: Terms;
  private readonly blocks: NetBlock[];
  /** The covers that apply to the law of a total, in turn. The others are settled within a block. */
  private readonly ofTotals: YearCover[];
  /** The length of its longest table, where drawn years count as endless. */
  private readonly longest: number;

  constructor(
    readonly book: Book,
    readonly programme: Programme,
  ) {
    const { layers, quotaShares, stopLosses } = stagesOf(programme);
    const reached = layers.filter((layer) => expectedSums(book, layer).some(({ mean }) => mean > 0));
    const priced = reached.map((layer): PricedLayer => ({ layer, price: wholeAccount(book, layer).price }));
    // The quota share of a single loss takes no part of a gain, and so is not a mere factor.
    const isSingle = book.lines.length === 1;
    this.terms = { layers: priced, quotaShares: isSingle ? [] : quotaShares, stopLosses };
    this.blocks = blocksOf(book, { layers: reached, stopLosses }).map((block) => netBlock(book, block, this.terms));
    const isSettled = (treaty: YearCover): boolean =>
      this.blocks.some(({ block }) => block.stopLosses.includes(treaty));
    this.ofTotals = [...(isSingle ? quotaShares : []), ...stopLosses.filter((treaty) => !isSettled(treaty))];
    const lengthOf = ({ way, block }: NetBlock): number =>
      way === "drawn years" ? Infinity : way === "listed years" ? listedTable(block.parts).count : 0;
    this.longest = Math.max(...this.blocks.map(lengthOf));
  }

  /** Some of the law rests on drawn years, so its figures have a sampling error. */
  get isDrawn(): boolean {
    return this.blocks.some(({ way }) => way === "drawn years");
  }

  /** Some of it rests on drawn years, or on a table that is a sample of years. */
  get isSampled(): boolean {
    return this.blocks.some(isSample);
  }

  /** The most that a `fineness` should be. */
  get finest(): number {
    return this.blocks.some(({ way }) => way === "transform") ? FINEST_JOINT : Infinity;
  }

  /** All that a simulation needs. A single loss's quota share stands among the covers of its total. */
  get covered(): CoveredBook {
    const isSingle = this.book.lines.length === 1;
    return { book: this.book, ...this.terms, ...(isSingle && { stopLosses: this.ofTotals }) };
  }

  /** The retained loss, with the reinstatement premiums and less any gains. */
  loss(precision: Precision): LossLaw {
    return this.lawsAt(precision).loss;
  }

  /** What all the treaties cost at the year's start. */
  price(precision: Precision): number {
    const sum = () => this.programme.reduce((all, _, place) => all + this.account(place, precision).price, 0);
    return memoized(amounts, this, this.keyOf(precision), CACHED.usual, sum);
  }

  /** Of the placed share of the treaty at a place in the programme. */
  account(place: number, precision = USUAL): Account {
    const treaty = this.programme[place];
    const { share = 1 } = treaty;
    if (share === 0) return { price: 0, recoveries: 0, reinstatementPremiums: 0 };
    if (isLayer(treaty)) return placedAccount(wholeAccount(this.book, treaty), share);
    const premium = (cededShare(treaty) / share) * (treaty.subjectPremium ?? 0);
    const mean = (): number => (isIdle(treaty) ? 0 : this.ceded(treaty, precision) / share);
    return placedAccount(accountOf(treaty.price, { mean, premium }), share);
  }

  /** The law of the total that the stop-loss at a place in the programme applies to. */
  subject(place: number, precision = USUAL): LossLaw {
    const treaty = this.programme[place] as YearCover;
    const ofTotal = this.lawsAt(precision).subjects.get(treaty);
    return ofTotal ?? distribution({ kind: "empirical", ...this.subjectYears(treaty) });
  }

  private subjectYears(treaty: YearCover) {
    const { block, terms } = this.blocks.find((net) => net.block.stopLosses.includes(treaty)) as NetBlock;
    const years = yearsOf(this.book, block.sources, block.layers);
    return { values: subjectTo(years, terms, treaty), weights: years.weights };
  }

  private ceded(treaty: YearCover, precision: Precision): number {
    if (this.ofTotals.includes(treaty))
      return retainedLoss(this.subject(this.programme.indexOf(treaty), precision), placed(treaty)).ceded;
    return memoized(amounts, this, `of ${this.programme.indexOf(treaty)}`, CACHED.usual, () =>
      this.cededInBlocks(treaty),
    );
  }

  /** The mean that a quota share, or a stop-loss that is settled year by year, cedes. It is the same at any precision. */
  private cededInBlocks(treaty: YearCover): number {
    if (treaty.proportional) return cededShare(treaty) * this.meanAfterLayers((line) => coversLine(treaty, line));
    const { values, weights } = this.subjectYears(treaty);
    return meanOf({ values: cededByYear(values, treaty), weights });
  }

  /** The mean of what the layers leave of some lines. */
  private meanAfterLayers(isAmong: (line: Line) => boolean): number {
    const { book } = this;
    const gross = (line: Line): number => distribution(line.spec).mean;
    let mean = book.lines.filter(isAmong).reduce((sum, line) => sum + gross(line), 0);
    for (const priced of this.terms.layers) {
      const { layer, price } = priced;
      const all = expectedSums(book, layer);
      const among = all.filter(({ part }) => isAmong(part.line));
      const { recoveries, reinstatementPremiums } = this.account(this.programme.indexOf(layer));
      if (among.length === all.length) mean -= recoveries - reinstatementPremiums;
      else if (!hasAggregateTerms(layer)) for (const own of among) mean -= netRecovery(layer, price, own.mean);
      else if (among.length > 0) {
        const { block } = this.blocks.find((net) => net.block.layers.includes(layer)) as NetBlock;
        const years = yearsOf(book, block.sources, block.layers);
        const [before, after] = [[], [priced]].map((layers) =>
          afterLayers(years, layers, (line) => Number(isAmong(line))),
        );
        mean -= meanOf({ values: before.map((value, year) => value - after[year]), weights: years.weights });
      }
    }
    return mean;
  }

  /** The same for all precisions that give the same laws. */
  private keyOf({ fineness, rough, batch, omitted }: Precision): string {
    return `${fineness} ${Boolean(rough) && this.longest > LONG_TABLE.rough} ${this.isDrawn ? batch : ""} ${omitted}`;
  }

  private lawsAt(precision: Precision): Laws {
    const fine = this.keyOf(precision);
    const most = this.longest > LONG_TABLE.summed ? CACHED.long : CACHED.usual;
    return memoized(laws, this.book, `${identity(this)} ${fine}`, most, () => this.assemble(precision, fine, most));
  }

  /** Adds up the blocks under each cover of a total, applies the cover, and adds up what is left. */
  private assemble(precision: Precision, fine: string, most: number): Laws {
    const { book, blocks, ofTotals } = this;
    const cached = (key: string, law: () => LossLaw) => memoized(sums, book, `${fine} ${key}`, most, law);
    const subjects = new Map<YearCover, LossLaw>();
    /** Each total that a cover applies to, with its blocks, and its law after the covers so far. */
    const totals: { own: NetBlock[]; key: string; law: LossLaw }[] = [];
    for (const treaty of ofTotals) {
      const own = blocks.filter(({ block }) => coversPart(treaty, block.parts[0]));
      let total = totals.find((other) => other.own[0] === own[0]);
      if (!total) {
        const key = own.map((net) => net.key).join(";");
        total = {
          own,
          key,
          law: cached(key, () => sumOfBlocks(book, own, [], precision, own.length === blocks.length)),
        };
        totals.push(total);
      }
      const { law } = total;
      subjects.set(treaty, law);
      total.key += ` under ${shapeKey(treaty)}`;
      total.law = cached(total.key, () => retainedLoss(law, placed(treaty)));
    }
    const rest = blocks.filter((net) => !totals.some(({ own }) => own.includes(net)));
    const key = [...totals, ...rest].map((part) => part.key).join(";");
    const further = totals.map(({ law }) => law);
    const loss = cached(key, () => sumOfBlocks(book, rest, further, precision, totals.length === 0));
    return { loss, subjects };
  }
}

const nets = new WeakMap<Book, Map<string, Net>>();

export function netOf(book: Book, programme: Programme): Net {
  return memoized(nets, book, programme.map(treatyKey).join(), CACHED.usual, () => new Net(book, programme));
}
