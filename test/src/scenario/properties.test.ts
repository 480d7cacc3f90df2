import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { fit, parseScenario } from "../../../index.js";
import { MODELS } from "../../../models/index.js";
import { changed } from "../../../src/scenario/change.js";
import { draftScenario } from "../../../src/scenario/from-fit.js";
import { leavesOf } from "../../../src/study/sensitivity/inputs.js";
import { expectClose } from "../../close.js";
import { refusal } from "../../refusal.js";

const EXAMPLES = readdirSync("examples")
  .filter((name) => name.endsWith(".yaml"))
  .map((name) => readFileSync(`examples/${name}`, "utf8"));
const readFile = () => Buffer.from("loss\n1\n2.5\n9\n");

function expectResultOrClearError(input: string | Uint8Array | object): void {
  const message = refusal(() => {
    const { document, entries } = parseScenario(input, { readFile });
    expect(entries.length).toBeGreaterThan(0);
    expect(parseScenario(document, { readFile }).document).toEqual(document);
  });
  for (const line of message?.split("\n") ?? [])
    expect(line).toMatch(/^(?:scenario|…)(?!.*(?:undefined|\[object)).*[.?]$/s);
}

test("any text or bytes give a scenario or a clear error", () => {
  const pieces = fc.string({
    unit: fc.constantFrom(..."{}[]:,-&*!|>#'\"%? \n\t01e.", "model", "<<", "---"),
    maxLength: 6,
  });
  const mistyped = fc
    .tuple(fc.constantFrom(...EXAMPLES), fc.nat(), fc.nat(8), pieces)
    .map(([text, at, cut, typed]) => text.slice(0, at % text.length) + typed + text.slice((at % text.length) + cut));
  const inputs = fc.oneof({ arbitrary: mistyped, weight: 4 }, pieces, fc.uint8Array());
  fc.assert(fc.property(inputs, expectResultOrClearError), { seed: 6, numRuns: 1000 });
});

test("any value in any place gives a scenario or a clear error", () => {
  const places = EXAMPLES.map((text) => parse(text)).flatMap((document) =>
    leavesOf(document, []).flatMap(([path]) => path.map((_, depth) => ({ document, path: path.slice(0, depth + 1) }))),
  );
  const edges = fc.constantFrom(undefined, 0, -1, 1, 1e-300, 1e300, Infinity, Number.NaN, "5%", "constructor", [], {});
  const property = fc.property(
    fc.constantFrom(...places),
    fc.oneof(edges, fc.jsonValue({ maxDepth: 2 })),
    (place, value) => expectResultOrClearError(changed(place.document, place.path, value)),
  );
  fc.assert(property, { seed: 6, numRuns: 2000 });
});

test("the scenario of any fit reads back with the fitted rate and mean, whatever its file and column are called", () => {
  const amounts = fc.uniqueArray(fc.integer({ min: 1, max: 1e6 }), { minLength: 3, maxLength: 30 });
  const names = fc.string({ unit: fc.constantFrom(..."ab #:{},'\"\\\né") }).map((text) => `x${text}x`);
  const property = fc.property(amounts, names, fc.boolean(), fc.boolean(), (losses, name, cut, empirical) => {
    const lines = [0, ...losses].map((loss, at) => `${2020 + (at % 2)}\t${loss}`);
    const bytes = Buffer.from([`year\t"${name.replaceAll('"', '""')}"`, ...lines].join("\n"));
    const result = fit(bytes, { name, column: "2", threshold: cut ? Math.min(...losses) / 2 : 0 });
    const { text, distribution } = draftScenario(result, MODELS[0], {
      file: name,
      distribution: empirical ? "empirical" : undefined,
    });
    const { model } = parseScenario(text, { readFile: (file) => (file === name ? bytes : new Uint8Array()) });
    const law = result.fits.find((fitted) => fitted.distribution === distribution);
    expect(model.claimRate).toBe(losses.length / 2);
    expectClose(model.claims.mean, law?.mean ?? losses.reduce((sum, loss) => sum + loss) / losses.length, 1e-6);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});
