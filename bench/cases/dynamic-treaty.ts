import { commandCost, type Row, ratioRow } from "../measure.js";

const [MEGABYTES, TOLERANCE] = [300, 1e-3];

/** A whole `optimize` of one treaty, with its gains over no cover and the best constant retention. */
function treatyRow(
  name: string,
  file: string,
  type: string,
  loading: number,
  [sense, metric]: string[],
  most: number,
): Row {
  const settings = [
    `strategies=[{type: dynamic-${type}, reinsurerLoading: ${loading}}]`,
    `objective={${sense}: ${metric}}`,
    `metrics=[${metric}]`,
  ].flatMap((setting) => ["--set", setting]);
  const args = ["optimize", file, ...settings, "--json"];
  const cost = commandCost([...args, "--tolerance", String(TOLERANCE)]);
  const fine = commandCost([...args, "--tolerance", "1e-6"], 1);
  const [value, truth] = [cost, fine].map(({ output }) => JSON.parse(output).results[0].metrics[metric].value);
  const error = Math.abs(value / truth - 1);
  const row = ratioRow(name, cost, most, MEGABYTES);
  return {
    name,
    measured: `${row.measured}, ${error.toExponential(0)} from the finest mesh`,
    target: `${row.target}, ${TOLERANCE.toExponential()}`,
    met: row.met && error <= TOLERANCE,
  };
}

export default function measureDynamicTreaties(): Row[] {
  const surplus = ["maximize", "discountedSurplus"];
  const ruin = ["minimize", "ruinProbability"];
  const [gamma, danish] = ["examples/dynamic-treaty.yaml", "examples/danish.yaml"];
  return [
    treatyRow("Dynamic quota share, gamma claims, most surplus", gamma, "quota-share", 0.35, surplus, 20),
    treatyRow("Dynamic excess of loss, gamma claims, least ruin", gamma, "excess-of-loss", 0.35, ruin, 23),
    treatyRow("Dynamic quota share, Danish losses, least ruin", danish, "quota-share", 0.3, ruin, 28),
    treatyRow("Dynamic excess of loss, Danish losses, most surplus", danish, "excess-of-loss", 0.4, surplus, 29),
  ];
}
