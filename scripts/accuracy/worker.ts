import { runTrial } from "./trial.js";

process.on("message", (index: number) => process.send?.(runTrial(index)));
process.send?.("ready");
