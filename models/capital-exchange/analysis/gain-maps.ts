import { evenSteps } from "../../../src/numerics/even-steps.js";
import type { Figure } from "../../../src/study/figures/figure.js";
import { type SurplusGrid, surplusMap } from "../../../src/study/figures/figure.js";
import { ONE_FIRM_METRICS } from "../../one-firm/metrics.js";
import { surplusScale } from "../../one-firm/scales.js";
import { MOST_SOLVED_FIRMS } from "../engines/exchange-solver.js";
import { refinedSurfaces } from "../engines/exchange-surfaces.js";
import { opening } from "../engines/opening.js";
import { firmMetrics, payoffOf } from "../engines/payoff.js";
import { asOneFirm } from "../model.js";
import type { Choice, GroupContext } from "./choice.js";

const POINTS = 21;
/** A gain is a small difference of two values, so they need more digits than a plot shows. */
const TOLERANCE = 3e-4;
/** A surface that has not settled this far is not drawn. */
const POOR = 0.01;

type Mapped = "dividends" | "lifetime" | "discountedLifetime";
type Table = number[][];

function gridOf({ model: { firms }, request }: GroupContext, { exchange, alone }: Choice): SurplusGrid {
  const [xs, ys] = [0, 1].map((firm) => {
    const ends = [firms[firm].surplus, exchange.policy.levels[firm], alone.policy.levels[firm]].filter(Number.isFinite);
    return evenSteps(0, Math.max(...ends) || surplusScale(asOneFirm(firms[firm]), request.basis), POINTS);
  });
  return { xs, ys, today: firms.map(({ surplus }) => surplus) };
}

/** For each firm, what the exchange adds to a quantity over the grid. A third firm keeps its surplus of today. */
function gainTables(context: GroupContext, { exchange, alone }: Choice, grid: SurplusGrid, quantity: Mapped): Table[] {
  const { model, request } = context;
  const { xs, ys, today } = grid;
  const { levels } = exchange.policy;
  const openings = ys.map((y) => xs.map((x) => opening(today.with(0, x).with(1, y), exchange.policy)));
  const payoffs = firmMetrics(quantity, today.length).map((metric) => payoffOf(metric, today.length));
  const problem = {
    firms: model.firms,
    levels,
    payoffs,
    discount: quantity === "lifetime" ? 0 : request.basis.discount,
  };
  const watched = [0, 0.3, 0.7, 1].map((share) => levels.map((level) => share * level));
  return refinedSurfaces(problem, watched, TOLERANCE).map(({ surface, error }, firm) => {
    const level = alone.policy.levels[firm];
    const policy = { zones: level < Infinity ? [{ from: level, payDownTo: level }] : [] };
    const own = ([xs, ys][firm] ?? [today[firm]]).map((surplus) => {
      request.progress?.("mapping the gain");
      const { metrics } = context.measure(asOneFirm({ ...model.firms[firm], surplus }), policy, [quantity]);
      return error < POOR ? metrics[quantity]?.value : Number.NaN;
    });
    return openings.map((line, row) =>
      line.map(({ surpluses, lumps }, column) => {
        const lump = quantity === "dividends" ? lumps[firm] : 0;
        return lump + surface(surpluses) - own[[column, row, 0][firm]];
      }),
    );
  });
}

function combined(tables: Table[], combine: (values: number[]) => number): Table {
  return tables[0].map((line, row) => line.map((_, column) => combine(tables.map((table) => table[row][column]))));
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value);

/** What a year of a firm's life is worth in dividends: the objective's weight, or else their ratio alone. */
function lifetimeWeight(
  context: GroupContext,
  { alone }: Choice,
): { quantity: Mapped; weight: number; source: string } {
  const { weights = {} } = context.scenario.objective.score;
  for (const quantity of ["lifetime", "discountedLifetime"] as const) {
    const weight = weights[quantity] / weights.dividends;
    if (Number.isFinite(weight)) return { quantity, weight, source: "as in the objective" };
  }
  const { dividends, lifetime } = context.measure(context.model, alone.policy, ["dividends", "lifetime"]).metrics;
  const source = "so that 1% of lifetime counts as 1% of dividends; weights on both in the objective set another price";
  return { quantity: "lifetime", weight: dividends?.value / lifetime?.value, source };
}

/** Each firm's and the group's gain over both starting surpluses, and the region where the agreement pays. */
export function gainMaps(context: GroupContext, choice: Choice): Figure[] {
  const { model, request, show } = context;
  if (model.firms.length > MOST_SOLVED_FIRMS || !choice.exchange.policy.levels.every(Number.isFinite)) return [];
  const grid = gridOf(context, choice);
  const barriers = choice.alone.policy.levels.map((level) => show(level, "money")).join(", ");
  const third = model.firms.length > 2 ? " Firm 3 starts from its surplus of today." : "";
  const against = `The exchange less standing alone at barriers of ${barriers}.${third}`;
  const gains: Partial<Record<Mapped, Table[]>> = {};
  const tablesOf = (quantity: Mapped): Table[] => (gains[quantity] ??= gainTables(context, choice, grid, quantity));

  function mapsOf(quantity: "dividends" | "lifetime"): Figure[] {
    const tables = tablesOf(quantity);
    const z = { label: `Gain in ${quantity}`, unit: ONE_FIRM_METRICS[quantity].unit };
    return [combined(tables, total), ...tables].flatMap((table, firm) => {
      const [id, title] = [`gain-${quantity}-${firm || "group"}`, `${z.label}: ${firm ? `firm ${firm}` : "the group"}`];
      return surplusMap(grid, { id, title, caption: against, z }, table);
    });
  }
  if (!(request.basis.discount > 0)) return mapsOf("lifetime");

  const { quantity, weight, source } = lifetimeWeight(context, choice);
  const weighted = tablesOf("dividends").map((table, firm) =>
    combined([table, tablesOf(quantity)[firm]], ([money, years]) => money + weight * years),
  );
  const price = `A ${quantity === "lifetime" ? "" : "discounted "}year of a firm's life counts as ${show(weight, "money")}, ${source}.`;
  const region = (id: string, who: string, label: string, table: Table): Figure[] => {
    const [title, caption] = [`Where the agreement pays for ${who}`, `It pays where the gain is above 0. ${price}`];
    return surplusMap(grid, { id, title, caption, z: { label, unit: "money" } }, table);
  };
  return [
    ...region("agreement-group", "the group", "Gain in dividends and weighted lifetime", combined(weighted, total)),
    ...region(
      "agreement-each",
      "every firm",
      "Weighted gain of the firm that gains least",
      combined(weighted, (all) => Math.min(...all)),
    ),
    ...mapsOf("dividends"),
    ...mapsOf("lifetime"),
  ];
}
