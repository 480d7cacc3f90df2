import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandCost, median, ROOT, type Row, scratchFile, timed } from "../measure.js";

const METRIC = "ruinProbabilityByHorizon";
const SCENARIO = {
  model: {
    type: "compound-poisson",
    surplus: 10,
    premium: 6,
    claimRate: 5,
    claims: { distribution: "exponential", mean: 1 },
  },
  horizon: 100,
  strategies: [{ type: "none" }],
  metrics: [METRIC],
  objective: { minimize: METRIC },
};
/** Enough that starting Node, which is counted against us, is a few percent of the time. */
const PATHS = 2_000_000;
const ROUNDS = 3;

function run(file: string, args: string[]): string {
  return execFileSync(file, args, { cwd: ROOT, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
}

export default function measure(): Row[] {
  const [loop, scenario] = ["loop", "scenario.json"].map(scratchFile);
  execFileSync("gcc", ["-O2", "-o", loop, join(ROOT, "bench/cases/simulation.c"), "-lm"]);
  writeFileSync(scenario, JSON.stringify(SCENARIO));
  const flags = (paths: number, threads: number): string[] => [
    "evaluate",
    scenario,
    ...`--json --method simulation --paths ${paths} --threads ${threads}`.split(" "),
  ];

  // The three take turns, so that a change in the machine's load falls on all alike.
  const rounds = Array.from({ length: ROUNDS }, () => [
    timed(() => run(loop, [String(PATHS)])),
    ...[1, 2].map((threads) => timed(() => run(process.execPath, ["dist/cli.js", ...flags(PATHS, threads)]))),
  ]);
  const [inC, alone, paired] = [0, 1, 2].map((place) => median(rounds.map((round) => round[place].seconds)));
  const [chanceInC, claims] = rounds[0][0].value.split(" ").map(Number);
  const { value, error } = JSON.parse(rounds[0][1].value).results[0].metrics[METRIC];
  const agrees = Math.abs(value - chanceInC) < 4 * Math.SQRT2 * error;
  const identical = rounds[0][1].value === rounds[0][2].value;
  const rate = (seconds: number): string => (claims / seconds / 1e6).toFixed(0);
  // A horizon of one year makes so many paths affordable that even a few bytes kept for each would show.
  const [few, many] = [1e7, 1e8].map((paths) => commandCost([...flags(paths, 2), "--set", "horizon=1"], 0).megabytes);

  return [
    {
      name: "Simulation on one thread, against a C loop",
      measured: `${(inC / alone).toFixed(2)} × C: ${rate(alone)} against ${rate(inC)} million claims a second; ruin ${value.toFixed(4)} against ${chanceInC.toFixed(4)}`,
      target: "1.25 × C, same answer",
      met: inC / alone >= 1.25 && agrees,
    },
    {
      name: "Simulation on two threads",
      measured: `${(alone / paired).toFixed(2)} × one thread: ${rate(paired)} million claims a second; ${identical ? "same" : "different"} output`,
      target: "1.7 × one thread, same output",
      met: alone / paired >= 1.7 && identical,
    },
    {
      name: "Memory of a simulation, 100 million paths against 10 million",
      measured: `${many.toFixed(0)} MB against ${few.toFixed(0)} MB`,
      target: "under 48 MB more, which is V8's space for short-lived garbage",
      met: many - few < 48,
    },
  ];
}
