// One equation at the many complex discount rates of a Laplace inversion. The elimination is that of
// src/solvers/surplus-cells/eliminate.ts: from the bottom up, every unknown is held as a + b × the value at the node
// reached so far. Here the rows are known beforehand, so four of them share each pass over the slopes below.
import { type Complex, complex, over, plus, times } from "../../../src/numerics/complex.js";
import { FORM, substitute } from "../../../src/numerics/linear-forms.js";
import type { Row } from "../../../src/solvers/surplus-cells/row.js";

const GROUP = 4;
/** After a form for each row of a group: the value at the group's first node, that at the start, and the latest link. */
const [BASE, START, LINK] = [GROUP * FORM, (GROUP + 1) * FORM, (GROUP + 2) * FORM];

/** Some rows, with their weights interleaved: of the value at 0, which is unknown 0, and of the slope in each cell after it. */
interface Group {
  rows: Row[];
  /** The first unknown that has a weight. */
  from: number;
  weights: Float64Array;
}

function groupOf(rows: Row[], first: number): Group {
  const lowest = Math.min(...rows.map(({ count }, row) => first + row + 1 - count));
  // An unknown that one group leaves out is never brought up to date again, so the value at 0 goes with the first slope.
  const from = lowest > 1 ? lowest : 0;
  const weights = new Float64Array(GROUP * (first + GROUP - from));
  for (const [row, { source, weights: own, count }] of rows.entries()) {
    if (from === 0) weights[row] = source;
    for (let back = 0; back < count; back++) weights[GROUP * (first + row - back - from) + row] = own[back];
  }
  return { rows, from, weights };
}

/** Sets the forms of two rows, from `row` on, to their sums over the unknowns up to `last`. */
function sumBelow({ from, weights }: Group, row: number, last: number, forms: Float64Array, near: Float64Array): void {
  let lower0 = 0;
  let lower1 = 0;
  let lower2 = 0;
  let lower3 = 0;
  let upper0 = 0;
  let upper1 = 0;
  let upper2 = 0;
  let upper3 = 0;
  for (let at = FORM * from, place = row, end = FORM * last; at <= end; at += FORM, place += GROUP) {
    const lower = weights[place];
    const upper = weights[(place + 1) | 0];
    const aRe = forms[at];
    const aIm = forms[(at + 1) | 0];
    const bRe = forms[(at + 2) | 0];
    const bIm = forms[(at + 3) | 0];
    lower0 += lower * aRe;
    lower1 += lower * aIm;
    lower2 += lower * bRe;
    lower3 += lower * bIm;
    upper0 += upper * aRe;
    upper1 += upper * aIm;
    upper2 += upper * bRe;
    upper3 += upper * bIm;
  }
  const into = FORM * row;
  near[into] = lower0;
  near[into + 1] = lower1;
  near[into + 2] = lower2;
  near[into + 3] = lower3;
  near[into + 4] = upper0;
  near[into + 5] = upper1;
  near[into + 6] = upper2;
  near[into + 7] = upper3;
}

/**
 * The expected discounted reward up to ruin from the node `start`, as a function of the discount rate. `rewards` are
 * the means over the cells, and the value has no slope in the last.
 */
export function discountedReward(
  nodes: Float64Array,
  rows: Row[],
  rewards: Float64Array,
  start: number,
): (discount: Complex) => Complex {
  const groups = Array.from({ length: Math.ceil(rows.length / GROUP) }, (_, group) =>
    groupOf(rows.slice(GROUP * group, GROUP * (group + 1)), GROUP * group),
  );
  const forms = new Float64Array(FORM * (rows.length + 1));
  const near = new Float64Array(LINK + FORM);
  const reset = (place: number): void => {
    near[place] = near[place + 1] = near[place + 3] = 0;
    near[place + 2] = 1;
  };

  /** Solves a cell's equation for its slope and for the link to its upper node. Its claims' term is the form at `sum`. */
  function solveCell(cell: number, sum: number, discount: Complex): void {
    const { own } = rows[cell];
    const width = nodes[cell + 1] - nodes[cell];
    const halfRe = (discount.re * width) / 2;
    const halfIm = (discount.im * width) / 2;
    const pivotRe = own + width * (near[sum + 2] + halfRe);
    const pivotIm = width * (near[sum + 3] + halfIm);
    // Scaled first, so that the square neither overflows nor underflows.
    const scale = 1 / (Math.abs(pivotRe) + Math.abs(pivotIm));
    const norm = scale / ((scale * pivotRe) ** 2 + (scale * pivotIm) ** 2);
    const inverseRe = scale * pivotRe * norm;
    const inverseIm = -scale * pivotIm * norm;
    const slope = FORM * (cell + 1);
    put(forms, slope, near[sum] - width * rewards[cell], near[sum + 1], inverseRe, inverseIm);
    put(forms, slope + 2, near[sum + 2] + 2 * halfRe, near[sum + 3] + 2 * halfIm, inverseRe, inverseIm);
    put(near, LINK + 2, own - width * halfRe, -width * halfIm, inverseRe, inverseIm);
    near[LINK] = -width * forms[slope];
    near[LINK + 1] = -width * forms[slope + 1];
  }

  return (discount) => {
    forms.set([0, 0, 1, 0]);
    reset(START);
    for (let first = 0; first < rows.length; first += GROUP) {
      const group = groups[first / GROUP];
      const { from, weights } = group;
      for (let row = 0; row < GROUP; row += 2) sumBelow(group, row, first, forms, near);
      reset(BASE);
      for (let row = 0, cell = first; row < GROUP && cell < rows.length; row++, cell++) {
        if (cell === start) reset(START);
        solveCell(cell, FORM * row, discount);
        substitute(near, FORM * (row + 1), LINK, near, LINK);
        substitute(forms, FORM * (first + 1), FORM * (cell + 1), near, LINK);
        for (let later = row + 1; later < GROUP && cell + 1 >= from; later++) {
          const weight = weights[GROUP * (cell + 1 - from) + later];
          for (let part = 0; part < FORM; part++) near[FORM * later + part] += weight * forms[FORM * (cell + 1) + part];
        }
      }
      substitute(forms, FORM * from, FORM * (first + 1), near, BASE);
    }
    const last = FORM * rows.length;
    const top = over(complex(-forms[last], -forms[last + 1]), complex(forms[last + 2], forms[last + 3]));
    return plus(complex(near[START], near[START + 1]), times(complex(near[START + 2], near[START + 3]), top));
  };
}

/** Stores the product of two complex numbers. */
function put(into: Float64Array, at: number, re: number, im: number, byRe: number, byIm: number): void {
  into[at] = re * byRe - im * byIm;
  into[at + 1] = re * byIm + im * byRe;
}
