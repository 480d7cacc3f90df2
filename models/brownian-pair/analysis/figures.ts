import { evenSteps } from "../../../src/numerics/even-steps.js";
import { Random } from "../../../src/numerics/random.js";
import type { Figure, Series } from "../../../src/study/figures/figure.js";
import { surplusMap } from "../../../src/study/figures/figure.js";
import { ruinSurface } from "../engines/ruin-surface.js";
import { scaledPair } from "../engines/scaled-pair.js";
import { stepper } from "../engines/simulation.js";
import { noTransfers } from "../model.js";
import { bestAgreement, type PairContext } from "./findings.js";

const MAP_POINTS = 41;
const PATH_STEPS = 400;
const CORRELATIONS = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.7, 0.85, 1];

/** The drift of the two firms as one, per unit of volatility. */
function jointPace({
  model: {
    firms: [first, second],
  },
}: PairContext): number {
  return (first.drift + second.drift) / (first.volatility + second.volatility);
}

function maps(context: PairContext, index: number): Figure[] {
  const { model, plans, results } = context;
  const ends = model.firms.map(({ surplus, volatility }) =>
    Math.max(1.5 * surplus, (2 * volatility) / jointPace(context)),
  );
  const [xs, ys] = ends.map((end) => evenSteps(0, end, MAP_POINTS));
  const grid = { xs, ys, today: model.firms.map(({ surplus }) => surplus) };
  const [together, apart] = [plans[index].policy, noTransfers(model)].map((policy) => {
    const ruin = ruinSurface(model, policy, ends);
    return ys.map((y) => xs.map((x) => 1 - ruin(x, y)));
  });
  // Differences this small are the solver's error, and would be painted as a loss.
  const gain = together.map((line, row) =>
    line.map((value, column) => Math.round(1e5 * (value - apart[row][column])) / 1e5 + 0),
  );
  const { label } = results[index];
  return [
    ...surplusMap(
      grid,
      {
        id: "gain-survival",
        title: `Gain in joint survival: ${label}`,
        caption: "Joint survival with the agreement less that without transfers. It pays where the gain is above 0.",
        z: { label: "Gain in joint survival", unit: "share" },
      },
      gain,
    ),
    ...surplusMap(
      grid,
      {
        id: "joint-survival",
        title: `Joint survival: ${label}`,
        caption:
          "The chance that neither firm is ever ruined. Follow a contour to see how surplus in one firm replaces surplus in the other.",
        z: { label: "Joint survival", unit: "share" },
        diverging: false,
      },
      together,
    ),
  ];
}

function againstCorrelation({ model, plans, results, measure, request }: PairContext): Figure {
  const series = plans.map(({ policy }, entry): Series => {
    const points = CORRELATIONS.flatMap((correlation): Series["points"] => {
      request.progress?.("plotting against the correlation");
      const { survival } = measure({ ...model, correlation }, policy, ["survival"], { rough: true }).metrics;
      return survival ? [[correlation, survival.value]] : [];
    });
    return { label: results[entry].label, entry, points };
  });
  return {
    kind: "lines",
    id: "correlation",
    title: "Joint survival against the correlation",
    caption: `The gap between the curves shows how far the choice depends on the correlation, which is ${model.correlation} in the scenario.`,
    x: { label: "Correlation", unit: "number" },
    y: { label: "Joint survival", unit: "share" },
    series,
  };
}

function samplePath(context: PairContext, index: number): Figure {
  const { model, plans, request } = context;
  const pace = jointPace(context);
  const { start } = scaledPair(model, plans[index].policy);
  const step = (1.5 * (Math.max(...start) + 1 / pace)) / pace / PATH_STEPS;
  const series = [plans[index].policy, noTransfers(model)].flatMap((policy, alone) => {
    const advance = stepper(scaledPair(model, policy));
    const [state, random] = [Float64Array.from(start), new Random(`${request.seed}/sample`)];
    const states = [[...state]];
    while (states.length <= PATH_STEPS && Math.min(...state) > 0) {
      advance(state, step, random);
      states.push([...state]);
    }
    return model.firms.map(
      ({ volatility }, firm): Series => ({
        label: `firm ${firm + 1}${alone ? ", no transfers" : ""}`,
        style: alone ? "dashed" : "line",
        points: states.map((scaled, at) => [at * step, volatility * Math.max(0, scaled[firm])]),
      }),
    );
  });
  return {
    kind: "lines",
    id: "sample-path",
    title: `A sample path: ${context.results[index].label}`,
    caption:
      "The dashed lines meet the same shocks without transfers. A pair of lines ends when one of its firms is ruined.",
    x: { label: "Time", unit: "years" },
    y: { label: "Surplus", unit: "money" },
    series,
  };
}

export function pairFigures(context: PairContext): Figure[] {
  const index = bestAgreement(context);
  if (index === undefined || jointPace(context) <= 0) return [];
  return [...maps(context, index), againstCorrelation(context), samplePath(context, index)];
}
