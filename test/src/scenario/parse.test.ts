import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { evaluate, parseScenario } from "../../../index.js";
import { expectClose } from "../../close.js";
import { refusal } from "../../refusal.js";

const CLEAN = `title: Zürich motor
model:
  type: compound-poisson
  surplus: 1000000
  premium: 3.5
  claimRate: 1
  claims: { distribution: exponential, mean: 3 }
discount: 0.05
strategies:
  - type: barrier
`;
const LAW = "{ distribution: exponential, mean: 3 }";
const JSON_TEXT = JSON.stringify(parse(CLEAN), undefined, "\t");

const read = (input: string | Uint8Array, options = {}) => parseScenario(input, { name: "motor.yaml", ...options });
const withLaw = (law: string, options = {}) => read(CLEAN.replace(LAW, law), options);

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["Windows-1252", Buffer.from(CLEAN, "latin1")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["a percentage", CLEAN.replace("0.05", "5%")],
  ["a percentage with a comma and a space", CLEAN.replace("0.05", "5,0 %")],
  ["an exponent", CLEAN.replace("1000000", "1e6")],
  ["underscores", CLEAN.replace("1000000", "1_000_000")],
  ["thousands commas", CLEAN.replace("1000000", "1,000,000")],
  ["decimal commas", CLEAN.replace("0.05", "0,05").replace("3.5", "3,5")],
  ["keys in another case", CLEAN.replace("claimRate", "Claim_Rate").replace("model", "MODEL")],
  ["names in another case", CLEAN.replace("compound-poisson", "Compound Poisson").replace("barrier", "Barrier")],
  ["a bare strategy", CLEAN.replace("type: barrier", "barrier")],
  ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
  ["a code fence", `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
  ["JSON with tabs", JSON_TEXT],
  ["JSON with a comment", `// our book\n${JSON_TEXT}`],
])("%s gives the same scenario", (_, input) => {
  expect(read(input).document).toEqual(parse(CLEAN));
});

test("a guessed code page draws a warning", () => {
  expect(read(Buffer.from(CLEAN.replace("1000000", "9"), "latin1")).warnings).toEqual([
    expect.stringContaining("not UTF-8"),
  ]);
});

test.each([
  ["1000000", "1,234", /line 4 \(model.surplus\): .*decimals or thousands. Write 1.234 or 1234/],
  ["mean: 3", "mean: 3,5", /line 7 .*a comma inside \{ \} ends a value/],
  ["1000000", "€10m", /line 4 .*Write the digits alone/],
  ["1000000", "-1", /line 4 .*at least 0, but is -1/],
  ["premium", "premum", /line 5 .*Did you mean "premium"/],
  ["barrier", "barier", /line 10 .*Did you mean "barrier"/],
  ["discount", "  discount", /line 8 .*belongs at the top level/],
  ["discount: 0.05", "", /"discount" is missing/],
  ["  claimRate", "  loading: 0.2\n  claimRate", /premium and loading do not go together/],
  ["  surplus", "\tsurplus", /line 4: .*Indent with spaces/],
  ["mean: 3", "mean:3", /Put a space after the colon/],
  ["Zürich motor", "!!js/function f", /line 1: .*remove the tag/],
  ["title", "__proto__", /"__proto__" is not a key/],
  [CLEAN, "date,loss\n2020-01-01,5", /is not a scenario.*finetti fit/],
])("fault %# names its place and cause", (right, wrong, message) => {
  expect(refusal(() => read(CLEAN.replace(right, wrong)))).toMatch(message);
});

test("the faults of one section come together", () => {
  expect(refusal(() => read(CLEAN.replace("3.5", "x").replace("1000000", "y"))).split("\n")).toHaveLength(2);
});

test.each([
  ["0.05", "5", "line 8 (discount): 5 means 500%. If you meant 5%"],
  ["1000000", "10.000", "line 4: 10.000 is read as 10. If the point sets thousands apart, write 10000."],
  ["3.5", "2.5", "the premium, 2.5, is below the expected claims, 3 a year"],
  [LAW, "{ distribution: lognormal, meanlog: 100, sdlog: 1 }", "If you meant a mean of 100"],
  [LAW, "{ distribution: pareto, shape: 0.9, scale: 1 }", "the mean claim is infinite"],
])("%s changed to %s draws a warning", (right, slip, words) => {
  expect(read(CLEAN).warnings).toEqual([]);
  expect(read(CLEAN.replace(right, slip)).warnings.join("\n")).toContain(words);
});

test("a setting replaces a value and its rival, and its faults name it", () => {
  const { model, entries } = read(CLEAN, { set: ["model.loading=50%", "strategies[0].level=7"] });
  expect([model.premium, entries[0].given]).toEqual([4.5, { level: 7 }]);
  expect(refusal(() => read(CLEAN, { set: ["discount=-1"] }))).toMatch(
    /^--set discount=-1 \(discount\): it must be above 0/,
  );
});

describe("an empirical law", () => {
  const readFile = () => Buffer.from("id;Paid\na;1.000\nb;0\nc;5.000\nd;-1\n");

  test("names the key that settles its file", () => {
    expect(refusal(() => withLaw("{ distribution: empirical, file: c.csv }", { readFile }))).toMatch(
      /line 7 .*c.csv, row 2.*decimal: comma/,
    );
  });

  test("keeps zeros unless told, and reports what it leaves out", () => {
    const kept = withLaw("{ distribution: empirical, file: c.csv, decimal: comma }", { readFile });
    expectClose(kept.model.claims.mean, 2000, 1e-14);
    expect(kept.warnings.join()).toMatch(/1 negative amount \(row 5\).*1 zero amount \(row 3\) is kept/);
    expect(
      withLaw("{ distribution: empirical, file: c.csv, decimal: comma, dropZeros: true }", { readFile }).model.claims
        .mean,
    ).toBe(3000);
  });
});

describe("inputs that break other tools:", () => {
  test("Pareto(3, 10) has a mean of 5", () => {
    expectClose(withLaw("{ distribution: pareto, shape: 3, scale: 10 }").model.claims.mean, 5, 1e-14);
  });

  test("99 zeros and one 100 have a TVaR of 20 at 95%", () => {
    const loss = { distribution: "empirical", values: [...Array(99).fill(0), 100] };
    const model = {
      type: "annual-loss",
      loss,
      loading: 0.2,
      reinsurerLoading: 0.3,
      confidence: "95%",
      riskMeasure: "TVaR",
    };
    const [{ metrics }] = evaluate(parseScenario({ model, costOfCapital: 0.06, strategies: ["none"] })).results;
    expectClose(metrics.retainedRisk.value, 20, 1e-12);
  });

  test.each([LAW, "{ distribution: lognormal, mean: 3, sd: 2 }"])(
    "below expected claims, ruin is certain under %s",
    (law) => {
      const set = ["model.premium=2.9", "model.surplus=10", "strategies=none", "metrics=ruinProbability"];
      expect(evaluate(withLaw(law, { set })).results[0].metrics.ruinProbability.value).toBe(1);
    },
  );
});

const doubling = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`);

test.each([
  ["size", `${CLEAN}#${"x".repeat(2 << 20)}`, "larger than the limit of 2 MB"],
  ["brackets", `model: ${"[".repeat(100_000)}`, "more than 32 levels of nesting"],
  ["dashes", `model:\n${"- ".repeat(100_000)}1`, "more than 32 levels of nesting"],
  ["indentation", Array.from({ length: 40 }, (_, at) => `${" ".repeat(at)}a:`).join("\n"), "more than 32 levels"],
  ["self-reference", "model: &m { firms: *m }", "more than 32 levels"],
  ["keys", "a: 1\n".repeat(5001), "more than 5,000 keys"],
  ["aliases", `a: &a 1\nb: [${"*a,".repeat(1001)}]`, "more than 1,000 aliases"],
  ["expansion of aliases", ["a0: &a0 [1]", ...doubling].join("\n"), "aliases expand more than 1000 times"],
  ["strategies", CLEAN + "  - barrier\n".repeat(100), "from 1 to 100"],
])("past the limit on %s, a scenario is refused", (_, text, words) => {
  expect(refusal(() => read(text))).toContain(words);
});
