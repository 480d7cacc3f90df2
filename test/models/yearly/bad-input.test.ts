import { expect, test } from "vitest";
import { optimize, parseScenario } from "../../../index.js";
import { BOOK, NORMAL, scenarioOf } from "./firms.js";

const covered = (reinsurance) => ({ type: "barrier", reinsurance });
const layer = (retention, limit) => ({ type: "excess-of-loss", retention, limit, loading: 0.3 });
const stopLoss = { type: "stop-loss", loading: 0 };

test.each([
  [
    "both result and loss",
    { ...BOOK, result: NORMAL.result },
    "barrier",
    /model\.loss.*result and loss.*do not go together/,
  ],
  ["neither", { surplus: 1 }, "barrier", /the year is missing/],
  ["a per-claim treaty on a result", NORMAL, covered(layer(5, 5)), /has no claims.*compound/],
  [
    "a per-claim treaty on a loss without claims",
    { ...BOOK, loss: NORMAL.result },
    covered(layer(5, 5)),
    /has no claims/,
  ],
  ["a stop-loss on a result", NORMAL, covered({ type: "stop-loss", loading: 0 }), /gives only its result/],
  [
    "a quoted price with a free retention",
    BOOK,
    covered({ type: "excess-of-loss", premium: 3 }),
    /premium.*retention would be searched/,
  ],
  ["two prices", BOOK, covered({ ...layer(5, 5), premium: 3 }), /loading and premium do not go together/],
  [
    "overlapping layers",
    BOOK,
    covered([layer(20, 40), layer(50, 10)]),
    /reinsurance\.1.*40 xs 20 and 10 xs 50 overlap/,
  ],
  ["two stop-losses", BOOK, covered([stopLoss, { ...stopLoss, retention: 9 }]), /reinsurance\.1.*only one stop-loss/],
  ["reinstatements without a limit", BOOK, covered({ ...layer(5), reinstatements: 1 }), /Add limit/],
  [
    "a level below the minimum capital",
    NORMAL,
    { type: "barrier", level: 300 },
    /level.*at least 400.*minimum capital/,
  ],
  [
    "a trigger above the target",
    NORMAL,
    { type: "barrier", recapitalization: { cost: 0, trigger: 600, target: 500 } },
    /trigger, 600, is above the target/,
  ],
  ["a dispersion below 1", { ...BOOK, loss: { ...BOOK.loss, dispersion: 0.5 } }, "barrier", /dispersion.*at least 1/],
  ["interest at the discount", { ...NORMAL, interest: 0.08 }, "barrier", /model\.interest.*no optimum/],
])("%s is refused", (_, model, strategy, message) => {
  expect(() => optimize(scenarioOf(model, [strategy]))).toThrow(message);
});

test.each([
  [{ minimumCapital: 1 }, {}],
  [{ expenses: 1 }, {}],
  [{}, { recapitalization: { cost: 0 } }],
])("a key of this model in another points here", (keys, attached) => {
  const model = { type: "brownian", surplus: 1, drift: 1, volatility: 1, ...keys };
  expect(() => parseScenario({ model, discount: 0.05, strategies: [{ type: "barrier", ...attached }] })).toThrow(
    /model yearly/,
  );
});
