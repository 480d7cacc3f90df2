export type Random = () => number;

/** A random valid scenario with every parameter given. */
export type Generator = (random: Random) => {
  /** The row of the accuracy table that it belongs to. */
  domain: string;
  scenario: object;
  /** It has the same answer, by a more precise way. */
  twin?: object;
  /** Its parameters are of a kind that a search may miss under a limit on this metric, so a grid is laid around them too. */
  limited?: string;
};

export function between(random: Random, low: number, high: number): number {
  return low + (high - low) * random();
}

export function logBetween(random: Random, low: number, high: number): number {
  return low * (high / low) ** random();
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[Math.floor(random() * items.length)];
}

export const LAW_KINDS = ["exponential", "smooth", "heavy", "kinked"] as const;
export type LawKind = (typeof LAW_KINDS)[number];

/** A claim law of a kind, whose mean is of the order of `size`. */
export function claimLaw(random: Random, kind: LawKind, size: number): object {
  const shape = logBetween(random, 0.5, 8);
  const laws = {
    exponential: [{ distribution: "exponential", mean: size }],
    smooth: [
      { distribution: "gamma", shape, scale: size / shape },
      { distribution: "weibull", shape: between(random, 1, 4), scale: size },
      {
        distribution: "mixture",
        components: [
          { weight: 0.9, distribution: "exponential", mean: size / 2 },
          { weight: 0.1, distribution: "gamma", shape, scale: (5 * size) / shape },
        ],
      },
    ],
    heavy: [
      { distribution: "lognormal", mean: size, sd: size * logBetween(random, 0.5, 5) },
      { distribution: "pareto", shape: 1.3 + shape / 2, scale: size * (0.3 + shape / 2) },
      { distribution: "weibull", shape: between(random, 0.4, 0.9), scale: size / 2 },
    ],
    kinked: [
      { distribution: "uniform", min: size * pick(random, [0, 0.5]), max: 2 * size },
      {
        distribution: "empirical",
        values: Array.from({ length: pick(random, [1, 3, 20, 300]) }, () => (size * 0.6) / (1 - random()) ** 0.4),
      },
      { distribution: "gamma", shape, scale: size / shape, truncateAt: 2 * size, probabilityOfZero: random() / 2 },
      { distribution: "pareto", shape: 2.5, scale: size, truncateBelow: size / 4 },
    ],
  };
  return pick<object>(random, laws[kind]);
}
