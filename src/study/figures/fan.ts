import type { FanFigure } from "./figure.js";

export type Fan = Pick<FanFigure, "times" | "quantiles" | "paths">;

const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const DRAWN = 2;

/** The quantiles of `table[time][path]`, with the first paths up to their ruin. */
export function fanOf(times: number[], table: Float64Array[], { ruinTimes }: { ruinTimes: ArrayLike<number> }): Fan {
  const quantiles = table.map((values) => {
    const sorted = values.toSorted();
    return LEVELS.map((level) => sorted[Math.floor(level * sorted.length)]) as Fan["quantiles"][number];
  });
  const paths = Array.from({ length: DRAWN }, (_, path) =>
    times
      .map((time, step): [number, number] => [time, table[step][path]])
      .filter((_, step) => step === 0 || times[step - 1] <= ruinTimes[path]),
  );
  return { times, quantiles, paths };
}
