// Each example's search and report, as whole processes.
import { commandCost, EXAMPLES, exampleArguments, type Row, ratioRow, scratchFile } from "../measure.js";

type Targets = [optimize: number, report: number];

const TARGETS: Record<string, Targets> = {
  "annual-loss": [13, 105],
  band: [16, 75],
  brownian: [13, 75],
  "capital-exchange": [30, 170],
  "capital-model": [27, 145],
  danish: [27, 210],
  "danish-annual": [20, 190],
  "danish-reinsured": [23, 210],
  "danish-yearly": [41, 280],
  "dynamic-treaty": [55, 165],
  insurer: [90, 350],
  "plugins/buffer": [27, 125],
  "plugins/never-cut": [45, 165],
  "push-bottom": [20, 100],
  "shared-claims": [34, 135],
  solvency: [23, 125],
  starter: [9, 35],
};
/** A new example may be as slow as the slowest of those. */
const USUAL: Targets = [55, 280];

export default function measure(): Row[] {
  return EXAMPLES.flatMap((name) => {
    const [args, [optimize, report]] = [exampleArguments(name), TARGETS[name] ?? USUAL];
    return [
      ratioRow(`\`optimize\` ${name}`, commandCost(["optimize", ...args]), optimize),
      ratioRow(`\`report\` ${name}`, commandCost(["report", ...args, "--out", scratchFile("report.html")], 1), report),
    ];
  });
}
