import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { exampleArguments, median, ROOT, type Row, scratchFile, usageOf } from "./measure.js";

/** How many times as long as the other build this one may take. */
const MOST = 1.15;

/**
 * This build's time over another's, on those of the examples that lie beside the other. The two take turns, and each
 * goes first in every other pair, so that a drift in the machine's speed falls on both alike.
 */
export function* sideBySide(other: string, names: string[], runs: number): Generator<Row> {
  const builds = [join(ROOT, "dist/cli.js"), other];
  const theirs = join(dirname(other), "../examples");
  const folder = existsSync(theirs) ? theirs : join(ROOT, "examples");
  for (const name of names.filter((example) => existsSync(join(folder, `${example}.yaml`)))) {
    for (const [command, ...flags] of [["optimize"], ["report", "--out", scratchFile("report.html")]]) {
      const run = (build: string) => usageOf([build, command, ...exampleArguments(name, folder), ...flags]);
      const pairs = Array.from({ length: runs }, (_, pair) =>
        pair % 2 ? builds.toReversed().map(run).reverse() : builds.map(run),
      );
      const [wall, processor] = (["seconds", "cpuSeconds"] as const).map((time) =>
        median(pairs.map(([own, peer]) => own[time] / peer[time])),
      );
      const [own, peer] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)).toFixed(2));
      yield {
        name: `\`${command}\` ${name}`,
        measured: `${wall.toFixed(2)} times as long (${own} s against ${peer} s), ${processor.toFixed(2)} in processor time`,
        target: `${MOST} times`,
        met: wall <= MOST,
      };
    }
  }
}
