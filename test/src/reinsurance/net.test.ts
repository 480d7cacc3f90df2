// A book under a programme, against a settlement written out by hand, against closed forms, and grids against drawn years.
import fc from "fast-check";
import { expect, test } from "vitest";
import { distribution } from "../../../src/distributions/index.js";
import { Random } from "../../../src/numerics/random.js";
import { risingOrder } from "../../../src/numerics/rising-order.js";
import { normalQuantile } from "../../../src/numerics/special.js";
import { yearSampler } from "../../../src/reinsurance/draw-year.js";
import { lineShares } from "../../../src/reinsurance/line-shares.js";
import { netOf } from "../../../src/reinsurance/net.js";
import { PLAIN_TERMS, quotaShareCover, randomizedCover, stopLossCover } from "../../../src/reinsurance/treaty.js";
import { binnedLoss } from "../../../src/reinsurance/years/binned.js";
import { expectClose } from "../../close.js";

const FULL = { fineness: 1 };
const bookOf = (lines, more = {}) => ({ lines, sharedYears: [], correlations: [], seed: "1", ...more });
const layer = (retention, limit, more = {}) => ({ retention, limit, ...PLAIN_TERMS, price: { premium: 4 }, ...more });
const quotaShare = (retained, lines) => ({
  ...quotaShareCover(retained),
  proportional: true,
  lines,
  price: { loading: 0 },
});
const normal = (name, mean, sd, isResult = false) => ({ name, spec: { kind: "normal", mean, sd }, isResult });
const compound = (name, claimRate, meanlog, sdlog, dispersion = 1) => ({
  name,
  spec: { kind: "compound", claimRate, dispersion, claims: { kind: "lognormal", meanlog, sdlog } },
});

/** Rows are [year, event, amount]. */
function listed(name, count, rows) {
  const values = new Array(count).fill(0);
  for (const [year, , amount] of rows) values[year] += amount;
  const [years, events, amounts] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
  return { name, spec: { kind: "empirical", values, rows: { years, events, amounts } } };
}

// In year 0 one event hits both lines. Year 1 uses up the cover, and year 2 has no loss.
const TABLE = bookOf(
  [
    listed("storm", 3, [
      [0, 1, 45],
      [1, 2, 100],
      [1, 3, 100],
    ]),
    listed("hail", 3, [
      [0, 1, 15],
      [1, 4, 100],
    ]),
    { name: "assets", spec: { kind: "empirical", values: [5, -10, 20] }, isResult: true },
  ],
  { sharedYears: [["storm", "hail", "assets"]] },
);
const CAT = layer(40, 40, { reinstatements: 1, reinstatementPremium: 1 });

test.each([
  ["no treaty", [], [55, 310, -20]],
  // Year 0 recovers 20 and pays 2 to reinstate it. Year 1 recovers 80 and pays 4.
  ["a layer on both lines", [CAT], [37, 234, -20]],
  ["half of it", [{ ...CAT, share: 0.5 }], [46, 272, -20]],
  ["the layer on storms alone", [{ ...CAT, lines: ["storm"] }], [50.5, 234, -20]],
  ["a free first reinstatement", [{ ...CAT, reinstatements: 2, reinstatementPremiums: [0, 1.5] }], [35, 196, -20]],
  // Hail has a quarter of the layer's net 18 in year 0, and a third of its 76 in year 1.
  ["a quota share of hail after it", [quotaShare(0.5, ["hail"]), CAT], [37 - 10.5 / 2, 234 - (100 - 76 / 3) / 2, -20]],
  [
    "a stop-loss, which leaves out the assets",
    [CAT, { ...stopLossCover(200, 10), price: { loading: 0 } }],
    [37, 224, -20],
  ],
])("a table's years are settled exactly under %s", (_, programme, years) => {
  const net = netOf(TABLE, programme);
  expect(net.isDrawn).toBe(false);
  const rising = years.toSorted((a, b) => a - b);
  for (const [index, value] of net.loss(FULL).atoms.values.entries()) expectClose(value, rising[index], 1e-12);
  const [draw, random] = [yearSampler(net.covered), new Random("1")];
  const drawn = [...new Set(Array.from({ length: 60 }, () => draw(random)))].sort((a, b) => a - b);
  expect(drawn).toHaveLength(3);
  for (const [index, value] of drawn.entries()) expectClose(value, rising[index], 1e-12);
});

test("each treaty on a table has the account that its years add up to", () => {
  const lottery = { ...randomizedCover(100, 0.5), lines: ["storm"], price: { loading: 0.5 } };
  const net = netOf(TABLE, [{ ...CAT, share: 0.5 }, quotaShare(0.5, ["hail"]), lottery]);
  expectClose(net.account(0).recoveries, 50 / 3, 1e-12);
  expectClose(net.account(0).reinstatementPremiums, 1, 1e-12);
  expectClose(net.account(1).price, (115 - 9 / 4 - 38 / 3) / 6, 1e-12);
  expectClose(net.account(2).price, (1.5 * 0.5 * (200 - 76 / 3 - 100)) / 3, 1e-12);
  const ceded = [0, 1, 2].map((place) => net.account(place)).map((own) => own.recoveries - own.reinstatementPremiums);
  expectClose(net.loss(FULL).mean, 115 - ceded[0] - ceded[1] - ceded[2], 1e-12);
});

const NORMALS = [normal("motor", 200, 30), normal("reserves", 0, 40, true), normal("assets", 10, 20, true)];
const CORRELATED = bookOf(NORMALS, { correlations: [{ between: ["motor", "reserves"], value: 0.5 }] });
const SD = Math.sqrt(900 + 1600 + 400 + 2 * 0.5 * 30 * 40);

test("correlated normal lines add up to a normal law, in drawn years and in the simulator", () => {
  const net = netOf(CORRELATED, []);
  const worst = 190 + SD * normalQuantile(0.995);
  expect(net.isDrawn).toBe(true);
  expectClose(net.loss(FULL).survival(worst), 0.005, 0.02);
  expectClose(net.loss(FULL).stopLoss(190), SD / Math.sqrt(2 * Math.PI), 1e-3);
  const [draw, random] = [yearSampler(net.covered), new Random("1")];
  const squares = Array.from({ length: 40_000 }, () => (draw(random) - 190) ** 2);
  expectClose(squares.reduce((sum, square) => sum + square) / squares.length, SD ** 2, 4 * Math.sqrt(2 / 40_000));
});

test("a normal line's share of a bad year is its covariance with the whole", () => {
  const excess = SD * normalQuantile(0.995);
  const shares = lineShares(netOf(CORRELATED, []).covered, 0.005, 190 + excess);
  const covariances = [900 + 600, 1600 + 600, 400];
  for (const [index, { mean, bad }] of shares.entries()) {
    expectClose(mean, [200, 0, -10][index], 1e-9, 1e-9);
    expectClose(bad - mean, (excess * covariances[index]) / SD ** 2, 0, 0.01 * excess);
  }
});

test("a large, steady line is not credited with a stop-loss's recovery in another line's bad year", () => {
  const book = bookOf([normal("motor", 200, 0.01), normal("storm", 100, 20)]);
  const net = netOf(book, [{ ...stopLossCover(320, 10), price: { loading: 0 } }]);
  const [motor, storm] = lineShares(net.covered, 0.005, 290 + 20 * normalQuantile(0.995));
  expectClose(motor.bad, 200, 0, 0.05);
  expectClose(storm.bad, 90 + 20 * normalQuantile(0.995), 0.01);
});

const LINES = [compound("fire", 150, 0, 1, 3), compound("storm", 1.5, 2.5, 1), normal("motor", 100, 10)];
const LIMITED = { reinstatements: 1, reinstatementPremium: 1 };

test.each([
  ["a layer on a big book", [layer(8, 30, { lines: ["fire"] })]],
  [
    "aggregate terms on two lines",
    [layer(10, 10, { lines: ["fire"], ...LIMITED }), layer(20, 40, { lines: ["storm"], ...LIMITED, share: 0.7 })],
  ],
  [
    "all three stages",
    [
      layer(20, 40, { lines: ["storm"], ...LIMITED }),
      quotaShare(0.6, ["storm", "motor"]),
      { ...stopLossCover(320, 40), lines: ["fire", "storm"], price: { loading: 0.5 } },
    ],
  ],
])("the grids and the drawn years agree on %s", (_, programme) => {
  const faint = [
    ["fire", "storm"],
    ["fire", "motor"],
  ].map((between) => ({ between, value: 1e-9 }));
  const [grids, drawn] = [bookOf(LINES), bookOf(LINES, { correlations: faint })].map((book) => netOf(book, programme));
  expect([grids.isDrawn, drawn.isDrawn]).toEqual([false, true]);
  const [exact, found] = [grids.loss(FULL), drawn.loss(FULL)];
  expectClose(found.mean, exact.mean, 3e-4);
  expectClose(found.stopLoss(exact.mean), exact.stopLoss(exact.mean), 5e-3);
  expectClose(found.survival(exact.quantile(0.99)), 0.01, 0.05);
  expectClose(drawn.price(FULL), grids.price(FULL), 3e-3);
});

test("binned years have the exact quantiles, and a stop-loss transform within a thousandth of their range", () => {
  const amounts = fc.array(fc.integer({ min: -400, max: 4000 }), { minLength: 1, maxLength: 60 });
  const property = fc.property(amounts, fc.integer({ min: 1, max: 99 }), (list, percent) => {
    const values = Float64Array.from(list);
    const [exact, binned] = [distribution({ kind: "empirical", values }), binnedLoss({ values }, 4096)];
    expect(binned.quantile(percent / 100)).toBe(exact.quantile(percent / 100));
    for (const x of [-500, list[0] + 0.5, 777.5])
      expectClose(binned.stopLoss(x), exact.stopLoss(x), 1e-9, (exact.max - exact.min) / 1000);
    expect([...risingOrder(values)]).toEqual([...list.keys()].sort((a, b) => list[a] - list[b]));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
