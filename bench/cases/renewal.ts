import { writeFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { drawRenewal } from "../../scripts/accuracy/renewals.js";
import { type Cost, commandCost, ROOT, type Row, ratioRow, scratchFile } from "../measure.js";

const layer = (retention: number, limit: number, premium: number) => ({
  type: "excess-of-loss",
  retention,
  limit,
  premium,
  reinstatements: 1,
  reinstatementPremium: 1,
});
const events = {
  distribution: "empirical",
  file: join(ROOT, "examples/data/event-losses.csv"),
  column: "loss",
  weightColumn: "rate",
};
const parts = [
  { distribution: "gamma", mean: 230, sd: 20 },
  { distribution: "compound", claims: events },
];
const TOWER = {
  model: {
    type: "yearly",
    surplus: 330,
    minimumCapital: 80,
    premium: 400,
    expenses: 104,
    loss: { distribution: "sum", parts },
  },
  discount: 0.08,
  horizon: 5,
  strategies: [
    { type: "barrier", label: "no cover" },
    { type: "barrier", label: "tower", reinsurance: [layer(40, 40, 6), layer(80, 70, 5), layer(150, 100, 3)] },
  ],
  objective: { maximize: "ownersValue", subjectTo: { worstYearRuinProbability: { max: 0.005 } } },
};

function saved(document: object): string {
  const file = scratchFile("renewal.json");
  writeFileSync(file, JSON.stringify(document));
  return file;
}

/** The same twenty quotes, whatever the number of years. */
function twentyQuotes(years: number): Cost {
  const { document, files } = drawRenewal(seedrandom("twenty"), years, 20, "breach");
  for (const [name, text] of Object.entries(files)) writeFileSync(scratchFile(name), text);
  return commandCost(["optimize", saved(document)], 1);
}

export default function measure(): Row[] {
  const both = (name: string, file: string, targets: [optimize: number, report: number]): Row[] => [
    ratioRow(`${name}: \`optimize\``, commandCost(["optimize", file]), targets[0]),
    ratioRow(`${name}: \`report\``, commandCost(["report", file, "--out", scratchFile("report.html")], 1), targets[1]),
  ];
  const [few, many] = [10_000, 100_000].map(twentyQuotes);
  const growth = many.seconds / few.seconds;
  return [
    ...both("Three layers with reinstatements", saved(TOWER), [60, 250]),
    ratioRow("Twenty quotes on 100,000 years: `optimize`", many, 400, 500),
    {
      name: "The same, against 10,000 years",
      measured: `${growth.toFixed(1)} times as long`,
      target: "10",
      met: growth <= 10,
    },
  ];
}
