import { extent } from "d3";
import type { Topic } from "../src/study/evidence.js";
import type { Figure } from "../src/study/figures/figure.js";
import { capitalized, showNumber } from "../src/study/format.js";
import { parameterName } from "../src/study/names.js";
import { recommended } from "../src/study/results.js";
import type { Quantity, Sensitivity, Shift } from "../src/study/sensitivity/robustness.js";
import { distinctInputs, optimumIn, shiftsOf } from "../src/study/sensitivity/words.js";
import type { Study } from "../src/study/study.js";
import { frontierPlot } from "./frontier-plot.js";
import type { LinePlot, Plot, PlotMark, TornadoPlot } from "./plots/plot.js";

const MOST_TORNADOS = 4;
/** A tornado whose bars are all shorter than this, relatively, would show only the error of the search. */
const NOISE = 1e-3;

function tornadoPlots({ inputs, parameters, score, change, label }: Sensitivity): TornadoPlot[] {
  const move = `${showNumber(100 * change)}%`;
  const plot = (id: string, { name, unit, value }: Quantity, read: (shift: Shift) => number | undefined) => {
    const finite = (shift?: Shift) => [shift && read(shift)].find(Number.isFinite);
    return {
      kind: "tornado" as const,
      id,
      x: { label: capitalized(parameterName(name)), unit },
      base: value,
      sides: [`input down ${move}`, `input up ${move}`] as [string, string],
      bars: distinctInputs({ inputs }).map((input) => ({
        label: input.label,
        low: finite(input.low),
        high: finite(input.high),
      })),
    };
  };
  // Where the number of bands changes, the first level of one optimum is not the first level of another.
  const comparable = shiftsOf({ inputs }).every(
    ({ shift }) =>
      shift.best === null ||
      shift.feasible === false ||
      parameters.every(({ name }) => optimumIn(shift, name) !== undefined),
  );
  const plots = [
    {
      ...plot("tornado-score", score, (shift) => (shift.best === null ? undefined : shift.score)),
      title: "What each input does to the result",
      caption:
        "The best that any strategy reaches when one input moves and the others stay. The line is today's result.",
    },
    ...(comparable ? parameters : []).map((parameter, index) => ({
      ...plot(`tornado-parameter-${index + 1}`, parameter, (shift) => optimumIn(shift, parameter.name)),
      title: `What each input does to the best ${parameterName(parameter.name)}`,
      caption: `The optimum of ${label}, searched again after each move. The line is the recommendation.`,
    })),
  ];
  const moves = ({ base, bars }: TornadoPlot) =>
    Number.isFinite(base) &&
    bars.some(({ low = base, high = base }) => Math.abs(low - base) + Math.abs(high - base) > NOISE * Math.abs(base));
  return plots.filter(moves).slice(0, MOST_TORNADOS);
}

function onSharedScale(figure: Figure, figures: Figure[]): Plot {
  if (figure.kind !== "fan") return figure;
  const values = figures.flatMap((other) =>
    other.kind === "fan" && other.group === figure.group
      ? [...other.quantiles.flat(), ...other.paths.flat().map(([, value]) => value)]
      : [],
  );
  const [low = 0, high = 0] = extent(values);
  return { ...figure, range: [figure.y.log ? low : Math.min(0, low), high] };
}

/** The point of the frontier that the finding on the trade-off quotes, if it quotes one. */
function quotedMarks({ comparison, frontier }: Study): PlotMark[] {
  const values = comparison.findings.find(({ topic }) => topic === "trade-off")?.values;
  const [x, y] = [frontier?.x, frontier?.y].map((name) => values?.[name ?? ""]);
  if (!values || x === undefined || y === undefined) return [];
  return [{ x, y, label: `${showNumber(100 * values.shareGivenUp)}% less`, hollow: true }];
}

export type Exhibit = Plot & { topic: Topic };

/** Every plot of a report, by the section that shows it. */
export function plotsOf(study: Study): { frontier?: LinePlot; evidence: Exhibit[]; tornados: TornadoPlot[] } {
  const { frontier, metrics, comparison, figures, sensitivity } = study;
  const choices = comparison.results.map((result, entry) => ({ ...result, entry }));
  const plot = frontier && frontierPlot(frontier, metrics, choices, recommended(comparison));
  return {
    frontier: plot && { ...plot, marks: [...(plot.marks ?? []), ...quotedMarks(study)] },
    evidence: figures.map((figure) => ({ ...onSharedScale(figure, figures), topic: figure.topic })),
    tornados: sensitivity ? tornadoPlots(sensitivity) : [],
  };
}
