import { runPeerTrial } from "./peers.js";
import { runRenewalTrial } from "./renewal-trial.js";
import { runSearchTrial } from "./search-trial.js";
import { runTrial } from "./trial.js";

const RUNS = { engines: runTrial, search: runSearchTrial, peers: runPeerTrial, renewal: runRenewalTrial };

export type Runs = typeof RUNS;

process.on("message", ([kind, index]: [keyof Runs, number]) => process.send?.(RUNS[kind](index)));
process.send?.("ready");
