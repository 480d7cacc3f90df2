import { describe, expect, test } from "vitest";
import { frontier, InputError, levelParameter, optimize, parseScenario, sensitivity, study } from "../../../index.js";
import { expectClose } from "../../close.js";
import { refusal } from "../../refusal.js";

const claims = { distribution: "exponential", mean: 3 };
const firm = { surplus: 10, premium: 3.5, claimRate: 1, claims };
const diffusion = { surplus: 2, drift: 1, volatility: 1 };
const sharer = { surplus: 5, loading: 0.2 };
const MODELS = {
  "compound-poisson": firm,
  brownian: diffusion,
  "annual-loss": { loss: claims, loading: 0.1, reinsurerLoading: 0.25, confidence: 0.99 },
  "compound-poisson-group": { firms: [firm, firm] },
  "brownian-pair": { firms: [diffusion, diffusion] },
  "shared-claims": { claimRate: 1, claims, firms: [sharer, sharer] },
};
/** The best barrier's dividends for that firm, by the closed form for exponential claims. */
const BEST = 13.4726;
const range = { unit: "money", min: 0, max: 20 };
const barrierAt = (level) => ({ zones: [{ from: level, payDownTo: level }] });

function scenarioWith(members, type = "compound-poisson") {
  const policy = ({ x }) => barrierAt(x);
  const plugin = { name: "mine", models: [type], summary: "", parameters: () => ({ x: range }), policy, ...members };
  const document = { model: { type, ...MODELS[type] }, discount: 0.05, costOfCapital: 0.06, strategies: ["mine"] };
  return parseScenario(document, { plugins: [plugin] });
}

function scoredBy(score, metrics = ["dividends"]) {
  const model = { type: "compound-poisson", ...firm };
  const document = { model, discount: 0.05, strategies: ["barrier"], objective: { maximize: "mine" } };
  return optimize(parseScenario(document, { plugins: [{ name: "mine", metrics, score }] })).results[0];
}

describe("a slip stops the search, and names the plug-in and the cause", () => {
  const [POISSON, LOSS, GROUP] = ["compound-poisson", "annual-loss", "compound-poisson-group"];
  /** Right at one end of the range, so that a search that stepped around the rest would still give advice. */
  const unlessZero = (policy) => ({ policy: ({ x }) => (x === 0 ? { zones: [] } : policy(x)) });

  test.each([
    [POISSON, unlessZero((x) => ({ zones: [{ from: x, paydownTo: x }] })), /"paydownTo". Did you mean "payDownTo"/],
    [POISSON, unlessZero((x) => ({ zones: [{ from: x, rate: 1, shaer: 1 }] })), /Did you mean "share"/],
    [
      POISSON,
      unlessZero((x) => ({ zones: [{ from: x, rate: x > 9 ? Number.NaN : 1 }] })),
      /rate must be a number, but is NaN/,
    ],
    [POISSON, unlessZero((x) => ({ zones: [{ from: x, rate: "1" }] })), /the text "1"/],
    [POISSON, unlessZero((x) => ({ zones: [{ from: 0, rate: -x }] })), /pay 0 or more/],
    [POISSON, unlessZero((x) => ({ zones: [...barrierAt(2 * x).zones, { from: x, rate: 1 }] })), /zone 2/],
    [POISSON, unlessZero((x) => barrierAt(x).zones), /returned a list/],
    [POISSON, unlessZero(() => undefined), /returned undefined/],
    [
      POISSON,
      unlessZero(() => ({ treaty: { type: "surplus", loading: 0.2, principle: "variance" } })),
      /treaty.type must be "quota-share" or/,
    ],
    [POISSON, unlessZero((x) => x.y.z), /Cannot read properties/],
    [POISSON, { policy: async ({ x }) => barrierAt(x) }, /a promise/],
    [POISSON, { policy: ({ X }) => (X < Infinity ? barrierAt(X) : { zones: [] }) }, /reads "X".*mean "x"/],
    ["brownian", unlessZero(() => ({ zones: [null] })), /zones\[0\] must be/],
    [LOSS, { policy: ({ x }) => ({ covers: [{ probability: 1, layers: [{ from: x, share: 1 }] }] }) }, /but has no to/],
    [GROUP, { policy: ({ x }) => ({ levels: [x], exchange: false }) }, /each of 2 firms/],
    [GROUP, { policy: ({ x }) => ({ levels: [x, x], exchange: 1 }) }, /exchange must be true or false/],
    ["brownian-pair", { policy: ({ x }) => ({ driftWhenLow: x, driftWhenHigher: 0 }) }, /mean "driftWhenLower"/],
    ["shared-claims", { policy: ({ x }) => ({ retained: 1 + x }) }, /share from 0 to 1/],
    [POISSON, { parameters: () => ({ x: { ...range, min: 30 } }) }, /min of 30, above its max of 20/],
    [POISSON, { parameters: () => ({ x: { ...range, max: Number.NaN } }) }, /as its max, not NaN/],
    [POISSON, { parameters: () => ({ x: { ...range, min: -Infinity } }) }, /finite min/],
    [POISSON, { parameters: () => ({ x: { min: 0, max: 1 } }) }, /as its unit/],
    [POISSON, { parameters: () => ({ x: { ...range, scael: 1 } }) }, /mean "scale"/],
    [POISSON, { parameters: () => undefined }, /returned undefined/],
    [POISSON, { terms: { cost: { min: 0 } } }, /"cost" must be/],
    [POISSON, { starts: () => [{ x: Number.NaN }] }, /"x" is NaN/],
    [POISSON, { describe: () => undefined }, /must return a text/],
  ])("in %s, case %#", (type, members, cause) => {
    const message = refusal(() => optimize(scenarioWith(members, type)));
    expect(message).toMatch(/The plug-in failed in \w+ of "mine"/);
    expect(message).toMatch(cause);
  });

  test.each([frontier, sensitivity, study])("in the library's other studies too, case %#", (work) => {
    const members = unlessZero((x) => ({ zones: [{ from: x, paydownTo: x }] }));
    expect(refusal(() => work(scenarioWith(members)))).toContain("paydownTo");
  });

  test.each([
    [() => undefined, /returned undefined for dividends/],
    [({ dividends, lifetime }) => dividends * lifetime, /reads "lifetime", but its metrics are dividends/],
    [({ dividends }) => (dividends > 5 ? Number.NaN : dividends), /returned NaN/],
  ])("in a score, case %#", (score, cause) => {
    expect(refusal(() => scoredBy(score))).toMatch(new RegExp(`failed in score of "mine".*${cause.source}`));
  });
});

describe("the search steps around", () => {
  const dividendsOf = (members) => optimize(scenarioWith(members)).results[0].metrics.dividends.value;

  test("values that the strategy refuses", () => {
    function policy({ x }) {
      if (x < 2 || x > 9) throw new InputError("x must lie from 2 to 9.");
      return barrierAt(x);
    }
    expectClose(dividendsOf({ policy }), BEST, 1e-5);
  });

  test("levels that are out of order for some values only", () => {
    const policy = ({ x, y }) => ({ zones: [{ from: y, payDownTo: x }] });
    expectClose(dividendsOf({ parameters: () => ({ x: range, y: range }), policy }), BEST, 1e-3);
  });

  test("NaN at an infinite level", () => {
    const parameters = (model, basis) => ({ x: levelParameter(model, basis) });
    expectClose(dividendsOf({ parameters, policy: ({ x }) => barrierAt(2 * x - x) }), BEST, 1e-5);
  });

  test("a score of 0 / 0 where nothing is paid", () => {
    expectClose(scoredBy(({ dividends }) => dividends ** 2 / dividends).score, BEST, 1e-5);
  });
});

test("a plug-in may be an instance of a class", () => {
  class Mine {
    name = "mine";
    models = ["compound-poisson"];
    #range = range;
    parameters() {
      return { x: this.#range };
    }
    policy({ x }) {
      return barrierAt(x);
    }
  }
  const document = { model: { type: "compound-poisson", ...firm }, discount: 0.05, strategies: ["mine"] };
  expectClose(optimize(parseScenario(document, { plugins: [new Mine()] })).results[0].score, BEST, 1e-5);
});
