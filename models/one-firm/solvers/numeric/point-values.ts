import { type Complex, complex, over, plus } from "../../../../src/numerics/complex.js";

/**
 * The solution at a point, as constant + factor × t, where t is the solution at the node that a sweep has reached. The
 * complement, 1 − factor, is carried apart, since it may be as small as 1e-300. A point value is changed in place, because an
 * inversion passes thousands of cells for each answer.
 */
export class PointValue {
  constantRe = NaN;
  constantIm = NaN;
  factorRe = NaN;
  factorIm = NaN;
  complementRe = NaN;
  complementIm = NaN;

  get constant(): Complex {
    return complex(this.constantRe, this.constantIm);
  }

  /** Becomes t less a rise, itself given as constant + factor × t. */
  belowBy(constantRe: number, constantIm: number, factorRe: number, factorIm: number): this {
    this.constantRe = -constantRe;
    this.constantIm = -constantIm;
    this.factorRe = 1 - factorRe;
    this.factorIm = -factorIm;
    this.complementRe = factorRe;
    this.complementIm = factorIm;
    return this;
  }

  known({ re, im }: Complex): this {
    return this.belowBy(-re, -im, 1, 0);
  }

  /** Rewrites the point value in terms of the next node, given the current node's value in those terms. */
  advance(current: PointValue): void {
    const { factorRe: re, factorIm: im } = this;
    this.constantRe += re * current.constantRe - im * current.constantIm;
    this.constantIm += re * current.constantIm + im * current.constantRe;
    this.complementRe += re * current.complementRe - im * current.complementIm;
    this.complementIm += re * current.complementIm + im * current.complementRe;
    this.factorRe = re * current.factorRe - im * current.factorIm;
    this.factorIm = re * current.factorIm + im * current.factorRe;
  }

  /** The value t at a node from which a lump sum worth `reward` leads down to this point. */
  afterLump(reward: number): Complex {
    return over(plus(this.constant, complex(reward)), complex(this.complementRe, this.complementIm));
  }
}

/** The point values of a sweep, by surplus. */
export class PointValues {
  private readonly surpluses: number[] = [];
  private readonly points: PointValue[] = [];

  has(surplus: number): boolean {
    return this.surpluses.includes(surplus);
  }

  /** Starts a point value anew: at a known value, or else at the node that the sweep has reached. */
  start(surplus: number, value?: Complex): void {
    if (!this.has(surplus)) {
      this.surpluses.push(surplus);
      this.points.push(new PointValue());
    }
    if (value) this.at(surplus).known(value);
    else this.at(surplus).belowBy(0, 0, 0, 0);
  }

  advance(current: PointValue): void {
    for (let index = 0; index < this.points.length; index++) this.points[index].advance(current);
  }

  at(surplus: number): PointValue {
    const point = this.points[this.surpluses.indexOf(surplus)];
    if (!point) throw new RangeError(`the mesh has no node at ${surplus}`);
    return point;
  }
}
