import type { Figure, Series } from "../../../src/study/figures/figure.js";
import { firmMetrics } from "../engines/payoff.js";
import type { Choice, GroupContext } from "./choice.js";

/** Each firm as a point, for groups too large to map. */
export function firmGains({ model, measure }: GroupContext, choice: Choice): Figure[] {
  const [years, money] = (["lifetime", "dividends"] as const).map((quantity) =>
    firmMetrics(quantity, model.firms.length),
  );
  const [after, before] = [choice.exchange, choice.alone].map(({ metrics, policy }) => {
    const missing = [...years, ...money].filter((name) => !metrics[name]);
    return { ...measure(model, policy, missing).metrics, ...metrics };
  });
  const gain = (name: string): number => after[name]?.value / before[name]?.value - 1;
  const marks = years.map((_, firm) => ({ x: gain(years[firm]), y: gain(money[firm]), label: `firm ${firm + 1}` }));
  if (!marks.every(({ x, y }) => Number.isFinite(x + y))) return [];
  const xs = [0, ...marks.map(({ x }) => x)];
  const level: Series = {
    label: "the same dividends as alone",
    style: "dashed",
    points: [Math.min(...xs), Math.max(...xs)].map((x) => [x, 0]),
  };
  return [
    {
      kind: "lines",
      id: "firm-gains",
      title: "What each firm gains from the exchange",
      caption: "Gains are shares of the firm's value alone. A firm below the dashed line gives up dividends.",
      x: { label: "Gain in lifetime", unit: "share" },
      y: { label: "Gain in dividends", unit: "share" },
      series: [level],
      marks,
    },
  ];
}
