import { extent } from "d3";
import type { Topic } from "../src/study/evidence.js";
import { FAN_LEVELS, type Figure } from "../src/study/figures/figure.js";
import { capitalized, showNumber } from "../src/study/format.js";
import { parameterName, plainName } from "../src/study/names.js";
import { type Result, recommended } from "../src/study/results.js";
import type { Quantity, Sensitivity, Shift } from "../src/study/sensitivity/robustness.js";
import { distinctInputs, optimumIn, shiftsOf } from "../src/study/sensitivity/words.js";
import type { Study } from "../src/study/study.js";
import { type Choice, frontierPlot } from "./frontier-plot.js";
import type { FanPlot, LinePlot, Plot, TornadoPlot } from "./plots/plot.js";
import { scoreOf } from "./tables/table.js";

/** The tornados of a report, the bars of the paper's, and the plots of its first two pages. */
const MOST = { tornados: 2, bars: 5, plots: 3 };
/** A tornado whose bars are all shorter than this, relatively, would show only the error of the search. */
const NOISE = 1e-3;

function tornadoPlots({ inputs, parameters, score, change, label }: Sensitivity, study: Study): TornadoPlot[] {
  const move = `${showNumber(100 * change)}%`;
  const plot = (id: string, { name, unit, value }: Quantity, read: (shift: Shift) => number | undefined) => {
    // A move that leaves no policy within the limits has no bar, and must not look harmless.
    const finite = (shift?: Shift) =>
      shift?.best === null ? Number.NaN : [shift && read(shift)].find(Number.isFinite);
    return {
      kind: "tornado" as const,
      id,
      x: { label: capitalized(parameterName(name)), unit },
      base: value,
      sides: [`${move} lower`, `${move} higher`] as [string, string],
      bars: distinctInputs({ inputs }).map((input) => ({
        label: plainName(input),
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
      ...plot("tornado-score", { ...score, name: plainName(scoreOf(study)) }, (shift) => shift.score),
      title: "If an input is wrong",
      caption:
        "The best that any strategy reaches when one input moves and the others stay. The line is the recommendation.",
    },
    ...(comparable ? parameters : []).map((parameter, index) => ({
      ...plot(`tornado-parameter-${index + 1}`, parameter, (shift) => optimumIn(shift, parameter.name)),
      title: `What each input does to the best ${parameterName(parameter.name)}`,
      caption: `The optimum of ${label}, searched again after each move. The line is the recommendation.`,
    })),
  ];
  const moves = ({ base, bars }: TornadoPlot) =>
    Number.isFinite(base) &&
    bars.some(({ low, high }) => [low, high].some((side = base) => !(Math.abs(side - base) <= NOISE * Math.abs(base))));
  return plots.filter(moves).slice(0, MOST.tornados);
}

/** Today's policy goes by that name, and the fans of a group share a scale. */
function plotOf(figure: Figure, figures: Figure[], current: number): Plot {
  if (figure.kind === "lines")
    return {
      ...figure,
      series: figure.series.map((one) => (one.entry === current ? { ...one, label: "today's policy" } : one)),
    };
  if (figure.kind !== "fan") return figure;
  const values = figures.flatMap((other) =>
    other.kind === "fan" && other.group === figure.group
      ? [...other.quantiles.flat(), ...other.paths.flat().map(([, value]) => value)]
      : [],
  );
  const [low = 0, high = 0] = extent(values);
  return { ...figure, range: [figure.y.log ? low : Math.min(0, low), high] };
}

/** The solvency ratio, or else the capital, over the next ten years. */
function outlookFan({ outlook, current }: Result, entry: number): FanPlot[] {
  if (!outlook) return [];
  const { today, projection, quantiles: shares } = outlook;
  const inRatios = today.solvencyRatio !== undefined;
  const rows = [
    shares.map(() => today.solvencyRatio ?? today.capital),
    ...projection.years.map((year) => year.solvencyRatio ?? year.capital),
  ];
  const quantiles = rows.map((row) => FAN_LEVELS.map((share) => row[shares.indexOf(share)])) as FanPlot["quantiles"];
  const minima = projection.years.map(({ minimum = 0, requirement = 1 }) =>
    inRatios ? minimum / requirement : minimum,
  );
  const levels = [
    ...(inRatios ? [{ label: "requirement", values: rows.map(() => 1) }] : []),
    ...(minima[0] > 0 ? [{ label: "minimum", values: [minima[0] ** 2 / minima[1], ...minima] }] : []),
  ];
  const label = inRatios ? "Solvency ratio" : "Capital";
  const fan = {
    kind: "fan" as const,
    id: `outlook-${entry + 1}`,
    group: "outlook",
    entry,
    title: `${label} under ${current ? "today's" : "this"} policy`,
    caption: "After each dividend. A ruined firm counts as 0.",
    x: { label: "Years from now", unit: "number" as const },
    y: { label, unit: inRatios ? ("share" as const) : ("money" as const) },
  };
  const high = Math.max(...quantiles.flat(), ...levels.flatMap(({ values }) => values));
  return [{ ...fan, times: [...rows.keys()], quantiles, paths: [], levels, range: [0, high] }];
}

function tradeOffPlot({ frontier, metrics, comparison, board }: Study): LinePlot[] {
  const best = recommended(comparison);
  const choices = comparison.results.map((result, entry) => ({
    ...((entry === best ? board?.adopted : result.current && board?.today) || result),
    label: entry === best ? "recommended" : result.current ? "today" : result.label,
    entry,
  }));
  const { rule, metrics: reached } = board?.gain?.safer ?? {};
  const safer: Choice[] = rule && reached ? [{ label: "at today's risk", action: rule, metrics: reached }] : [];
  const limit = choices[0].constraints.find(({ metric }) => metric === frontier?.x)?.limit;
  return [(frontier && frontierPlot(frontier, metrics, [...choices, ...safer], best, undefined, limit)) ?? []].flat();
}

export type Exhibit = Plot & { topic: Topic };

/** Every plot of a report, by its place. */
export interface Plots {
  /** The first page's, and then the second's. */
  paper: Plot[];
  /** The third page's. */
  tornado?: TornadoPlot;
  tornados: TornadoPlot[];
  todaysFan: FanPlot[];
  evidence: Exhibit[];
}

export function plotsOf(study: Study): Plots {
  const { comparison, figures, sensitivity, board } = study;
  const best = recommended(comparison) ?? -1;
  const current = comparison.results.findIndex((result, entry) => result.current && entry !== best);
  const exhibits = figures.map((figure) => ({ ...plotOf(figure, figures, current), topic: figure.topic }));
  const [fan, tradeOff] = [board ? outlookFan(board.adopted, best) : [], tradeOffPlot(study)];
  // Where the question is dividends against lifetime, that comes first.
  const leading =
    fan[0]?.y.unit === "money" && tradeOff[0]?.x.unit === "years" ? [...tradeOff, ...fan] : [...fan, ...tradeOff];
  // Curves and fans that show the recommendation fill the room left. Maps and single paths are for the appendix.
  const isTelling = (plot: Exhibit) =>
    plot.kind === "fan"
      ? plot.entry === best
      : plot.kind === "lines" &&
        plot.topic !== "claims" &&
        !plot.id.startsWith("sample-path") &&
        (plot.series.some(({ entry }) => entry === best) || plot.series.every(({ entry }) => entry === undefined));
  const filling = exhibits.filter(isTelling).sort((a, b) => Number(a.kind === "fan") - Number(b.kind === "fan"));
  const paper =
    leading.length > 1 && comparison.quotes ? leading : [...leading, ...filling].slice(0, board ? MOST.plots : 2);
  const tornados = sensitivity ? tornadoPlots(sensitivity, study) : [];
  const [first] = tornados;
  const isCut = first?.bars.length > MOST.bars;
  return {
    paper,
    tornado: first && { ...first, id: "tornado", bars: first.bars.slice(0, MOST.bars), caption: "" },
    tornados: tornados.slice(isCut ? 0 : 1),
    todaysFan: current < 0 ? [] : outlookFan(comparison.results[current], current),
    evidence: exhibits.filter((plot) => !paper.includes(plot)),
  };
}
