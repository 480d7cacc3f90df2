import { writeFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { commandCost, nodeCost, ROOT, type Row, ratioRow, scratchFile } from "../measure.js";

const MEGABYTES = 300;

const results = (file: string) => ({
  surplus: 600,
  minimumCapital: 250,
  result: { distribution: "empirical", file, column: "result" },
});

const claims = {
  distribution: "empirical",
  file: join(ROOT, "examples/data/danish-fire.csv"),
  column: "loss",
  tail: { above: 10 },
};
const danish = {
  surplus: 400,
  premium: 860,
  expenses: 60,
  loss: { distribution: "compound", claimRate: 197, dispersion: 4.9, claims },
};
const layer = { retention: 50, limit: 150, reinstatements: 1, reinstatementPremium: 1, premium: 20 };

export default function measure(): Row[] {
  function cost(model: object, discount: number, treaty?: object) {
    const strategy = { type: "barrier", ...(treaty && { reinsurance: { type: "excess-of-loss", ...treaty } }) };
    const file = scratchFile("scenario.json");
    writeFileSync(
      file,
      JSON.stringify({ model: { type: "yearly", ...model }, discount, horizon: 5, strategies: [strategy] }),
    );
    return commandCost(["optimize", file]);
  }
  const random = seedrandom("years");
  const million = scratchFile("million.csv");
  const years = Array.from({ length: 1e6 }, () => (160 + 50 * Math.log(random() * random())).toFixed(2));
  writeFileSync(million, `result\n${years.join("\n")}\n`);
  const few = cost(results(join(ROOT, "examples/data/capital-model.csv")), 0.08);
  const many = cost(results(million), 0.08);
  const read = `import { readFileSync as readFile } from "node:fs"; import { parseScenario } from "./dist/index.js";
      parseScenario(readFile(${JSON.stringify(scratchFile("scenario.json"))}), { readFile })`;
  const reading = nodeCost(["--input-type=module", "-e", read]).seconds;
  const solving = many.seconds - reading;
  const plain = cost(danish, 0.05, { loading: 0.5 });
  const taxed = cost({ ...danish, tax: 0.25, growth: 0.02 }, 0.05, { loading: 0.5 }).seconds / plain.seconds;
  return [
    ratioRow("Yearly: barrier, 10,000 results", few, 16, MEGABYTES),
    ratioRow("Yearly: Danish barrier and retention", plain, 14, MEGABYTES),
    {
      name: "The same, with tax and growth",
      measured: `${taxed.toFixed(2)} times as long`,
      target: "1.5 times",
      met: taxed <= 1.5,
    },
    ratioRow("Yearly: a layer with reinstatements", cost(danish, 0.05, layer), 14, MEGABYTES),
    {
      name: "Yearly: barrier, a million results",
      measured: `${(solving / reading).toFixed(2)} × reading them, ${many.megabytes.toFixed(0)} MB`,
      target: `1 ×, ${MEGABYTES} MB`,
      met: solving <= reading && many.megabytes <= MEGABYTES,
    },
  ];
}
