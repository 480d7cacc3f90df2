import { writeFileSync } from "node:fs";
import seedrandom from "seedrandom";
import { workbook } from "../../test/src/claims/workbook.js";
import { type Cost, commandCost, type Row, ratioRow, scratchFile } from "../measure.js";

type Claim = [id: number, date: Date, amount: number];

const HEADER = ["claim id", "date", "amount"];

/** Lognormal amounts in cents, over twenty years. */
function claims(count: number): Claim[] {
  const random = seedrandom("fit");
  return Array.from({ length: count }, (_, index) => {
    const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const date = new Date(Date.UTC(2000, 0, 1 + Math.floor((7305 * index) / count)));
    return [index + 1, date, Math.ceil(100 * Math.exp(8 + 1.3 * normal)) / 100];
  });
}

function csv(rows: Claim[]): string {
  const lines = rows.map(([id, date, amount]) => `${id},${date.toISOString().slice(0, 10)},${amount}`);
  return `${[HEADER.join(), ...lines].join("\n")}\n`;
}

/** Every fifth claim is paid in two halves. */
function payments(rows: Claim[]): string {
  const halves = ([id, date, amount]: Claim): Claim[] => Array(2).fill([id, date, amount / 2]);
  return csv(rows.flatMap((row) => (row[0] % 5 ? [row] : halves(row))));
}

function fitCost(count: number, save: (rows: Claim[]) => string | Uint8Array, flags: string[] = []): Cost {
  const file = scratchFile("claims");
  writeFileSync(file, save(claims(count)));
  const cost = commandCost(["fit", file, "--json", ...flags]);
  const { count: read, years, fits, paretoTail } = JSON.parse(cost.output);
  if (read !== count || years !== 20 || !paretoTail || Math.abs(fits[0].parameters.sdlog - 1.3) > 0.02) {
    throw new Error(`the fit of ${count} claims is wrong: ${cost.output}`);
  }
  return cost;
}

export default function measure(): Row[] {
  const [small, large] = [fitCost(100_000, csv), fitCost(1_000_000, csv)];
  const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
  const grouped = fitCost(1_000_000, payments, ["--group-by", HEADER[0]]);
  const sheet = fitCost(1_000_000, (rows) => workbook({ Claims: [HEADER, ...rows] }));
  return [
    ratioRow("`fit`, a million dated claims in CSV", large, 185, 500),
    ratioRow("`fit`, a million claims grouped from 1.2 million payments", grouped, 235, 500),
    {
      name: "`fit`, from 100,000 claims to a million",
      measured: `${time.toFixed(1)} × the time, ${memory.toFixed(1)} × the memory`,
      target: "at most 10 × each",
      met: time <= 10 && memory <= 10,
    },
    ratioRow("`fit`, a million dated claims in xlsx", sheet, 285, 500),
  ];
}
