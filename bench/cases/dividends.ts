import { median, nodeCost, type Row, runNode } from "../measure.js";

const PAIRS = 21;

/** Start-up is most of this run, so the two processes take turns and share any drift in the machine's speed. */
function closedForms(): Row {
  const args = ["dist/cli.js", "optimize", "examples/starter.yaml"];
  const pairs = Array.from({ length: PAIRS }, () => [runNode(args).seconds, runNode(["-e", "0"]).seconds]);
  const [ours, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const { megabytes } = nodeCost(args, 1);
  return {
    name: "`optimize` barrier and affine, closed forms",
    measured: `${(ours / bare).toFixed(1)} × (${(1000 * ours).toFixed(0)} ms), ${megabytes.toFixed(0)} MB`,
    target: "5 ×, 300 MB",
    met: ours <= 5 * bare && megabytes <= 300,
  };
}

export default function measure(): Row[] {
  return [closedForms()];
}
