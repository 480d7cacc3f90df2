import { spawnSync } from "node:child_process";
import { distribution } from "../../src/distributions/index.js";
import { commandCost, median, ROOT, type Row, ratioRow } from "../measure.js";

const CLAIMS = { meanlog: 0.787, sdlog: 0.717 };
const NAME = "Poisson(197) × lognormal: the distribution and its 99.5% VaR";

/** Builds the law anew, so that no grid is reused. */
function valueAtRisk(points?: number): number {
  const claims = { kind: "lognormal", ...CLAIMS } as const;
  return distribution({ kind: "compound", claimRate: 197, claims, points }).quantile(0.995);
}

function cpuSeconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function optimizing(claimRate: number): string[] {
  const claims = JSON.stringify({ distribution: "lognormal", ...CLAIMS });
  const changes = [`model.loss.claims=${claims}`, `model.loss.claimRate=${claimRate}`];
  return ["optimize", "examples/danish-annual.yaml", "--json", ...changes.flatMap((change) => ["--set", change])];
}

function againstActuar(): Row[] {
  const target = "10 × faster, no less accurate";
  const { status, stdout } = spawnSync("Rscript", ["bench/actuar.R"], { cwd: ROOT, encoding: "utf8" });
  if (status !== 0) return [{ name: NAME, measured: "needs R with actuar (r-cran-actuar)", target, met: false }];
  const [peerSeconds, peerVar, peerMegabytes] = stdout.trim().split(" ").map(Number);

  const first = cpuSeconds(() => valueAtRisk());
  const seconds = median(Array.from({ length: 101 }, () => cpuSeconds(() => valueAtRisk())));
  const [own, limit] = [valueAtRisk(), valueAtRisk(2 ** 17)];
  const [error, peerError] = [Math.abs(own - limit), Math.abs(peerVar - limit)];
  const { megabytes } = commandCost(optimizing(197), 1);
  const ms = (time: number): string => `${(1000 * time).toFixed(1)} ms`;
  return [
    {
      name: NAME,
      measured: `${ms(seconds)} (first call ${ms(first)}) against ${ms(peerSeconds)} for actuar's recursion: ${(peerSeconds / seconds).toFixed(0)} ×. VaR ${own.toFixed(4)} against ${peerVar}, off by ${error.toExponential(0)} and ${peerError.toExponential(0)} from a grid 32 times finer`,
      target,
      // The two must also agree to within actuar's step, or the finer grid would prove nothing.
      met: peerSeconds >= 10 * seconds && error <= peerError && peerError <= 0.05,
    },
    {
      name: "The same loss: peak memory of optimizing five treaties",
      measured: `${megabytes.toFixed(0)} MB against ${peerMegabytes.toFixed(0)} MB for actuar's distribution alone`,
      target: "300 MB",
      met: megabytes <= 300,
    },
  ];
}

export default function measure(): Row[] {
  return [
    ...againstActuar(),
    ratioRow(
      "Optimize five annual treaties, Danish claims",
      commandCost(["optimize", "examples/danish-annual.yaml"]),
      15,
      300,
    ),
    ratioRow("Optimize five annual treaties, 100,000 claims a year", commandCost(optimizing(1e5)), 16, 300),
  ];
}
