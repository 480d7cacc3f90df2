import { writeFileSync } from "node:fs";
import seedrandom from "seedrandom";
import { type Cost, commandCost, type Row, ratioRow, scratchFile } from "../measure.js";

const [PERIODS, SAMPLES] = [100_000, 4];

/** Two million rows of Open Results Data: each event's mean and four samples, in two regions. */
function periodLossTable(): { text: string; mean: number } {
  const random = seedrandom("periods");
  const lines = ["Period,PeriodWeight,EventId,SummaryId,SampleId,Loss"];
  let total = 0;
  for (let event = 1; event <= 2 * PERIODS; event++) {
    const period = Math.ceil(event / 2);
    for (const region of [1, 2]) {
      const losses = Array.from({ length: SAMPLES }, () => Math.ceil(1e4 * (1 - random()) ** -0.4));
      const sum = losses.reduce((all, loss) => all + loss);
      const start = `${period},${1 / PERIODS},${event},${region}`;
      lines.push(`${start},-1,${sum / SAMPLES}`, ...losses.map((loss, sample) => `${start},${sample + 1},${loss}`));
      total += sum;
    }
  }
  return { text: `${lines.join("\n")}\n`, mean: total / (PERIODS * SAMPLES) };
}

/** The table as a scenario's loss, and in `fit`. */
function tableCosts(): [Cost, Cost] {
  const [file, scenario] = [scratchFile("periods.csv"), scratchFile("periods.json")];
  const { text, mean } = periodLossTable();
  writeFileSync(file, text);
  const loss = { distribution: "empirical", file, groupBy: "Period", periods: PERIODS };
  const model = { type: "annual-loss", loss, loading: 0.2, reinsurerLoading: 0, confidence: 0.995 };
  const strategies = [{ type: "stop-loss", retention: 0 }];
  writeFileSync(scenario, JSON.stringify({ model, costOfCapital: 0.06, strategies, metrics: ["reinsurancePremium"] }));
  const [read, fitted] = [commandCost(["evaluate", scenario, "--json"]), commandCost(["fit", file, "--json"])];
  const means = [
    JSON.parse(read.output).results[0].metrics.reinsurancePremium.value,
    JSON.parse(fitted.output).table.meanYearlyLoss,
  ];
  if (means.some((found) => !(Math.abs(found / mean - 1) < 1e-9))) throw new Error(`the mean is ${mean}, not ${means}`);
  return [read, fitted];
}

export default function measure(): Row[] {
  const [asLoss, inFit] = tableCosts();
  return [
    ratioRow("`evaluate`, two million rows of years and events", asLoss, 285, 500),
    ratioRow("`fit`, the same table", inFit, 285, 500),
  ];
}
