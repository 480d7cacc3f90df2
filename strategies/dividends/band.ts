import type { CompoundPoisson } from "../../models/one-firm/model.js";
import { levelParameter } from "../../models/one-firm/scales.js";
import { bandPolicy, optimalBands } from "../../models/one-firm/solvers/optimal-bands.js";
import type { Basis } from "../../src/contracts/basis.js";
import { defineStrategy } from "../../src/contracts/strategy.js";
import { memoized } from "../../src/numerics/memoize.js";
import { checkBandLevels, describeBands } from "./band-levels.js";
import { barrier, describeBarrier } from "./barrier.js";

/** The levels of `optimalBands` are known to within this factor. */
const GRID_SLACK = 1.1;
/** Shares of the surplus, or of the barrier if that is lower, from which a low band is tried. */
const LOW_BANDS = [0.05, 0.15, 0.4, 1];
/** Multiples of that barrier at which a distant one is tried. */
const DISTANT = [1.5, 3, 8];
/** Shares of the surplus at which a narrow band is tried. The firm rests there until a claim, which adds a little life. */
const RESTS = [0.25, 0.5, 0.75];

const known = new WeakMap<CompoundPoisson, Map<string, number[]>>();

function bestBands(model: CompoundPoisson, basis: Basis): number[] {
  return memoized(known, model, JSON.stringify(basis), 1, () => optimalBands(model, basis));
}

/** A barrier that a limit has pushed up may gain from winding the firm up once it has fallen low. */
function lowBands(level: number, { surplus, claims }: CompoundPoisson): number[][] {
  const top = Math.min(level, surplus || claims.mean);
  return level > 0 ? LOW_BANDS.map((share) => [0, share * top, level]) : [];
}

/**
 * Or it may give way to the bands that are best without the limit, with one more that starts at today's surplus. The firm
 * seldom reaches that band's distant barrier, but then lives so long that its expected lifetime meets the limit.
 */
function distantBands(level: number, model: CompoundPoisson, basis: Basis): number[][] {
  const free = bestBands(model, basis);
  const { surplus } = model;
  const reached = free.filter((_, index) => index === 0 || free[index + (index % 2) - 1] <= surplus);
  const last = reached[reached.length - 1];
  if (!(level > last && level < Infinity)) return [];
  // Under a mild limit, raising the last of those barriers may be enough.
  const raised = reached.length > 1 ? [GRID_SLACK, ...DISTANT].map((factor) => reached.with(-1, factor * level)) : [];
  if (level <= GRID_SLACK * last) return raised;
  // A barrier at the very start of the next band would be no barrier.
  const below = (top: number): number[] => [...reached.map((own) => Math.min(own, top / GRID_SLACK)), top];
  return [
    ...raised,
    [...below(Math.min(surplus, level)), level],
    ...DISTANT.map((factor) => [...below(surplus), factor * Math.max(level, surplus)]),
    ...RESTS.flatMap((share) =>
      share * surplus > level ? [[...below(share * surplus), GRID_SLACK * share * surplus]] : [],
    ),
  ];
}

/** No dividend rule pays more than the best band strategy (Gerber 1969). */
export const band = defineStrategy<"compound-poisson", { levels: number[] }>({
  name: "band",
  models: ["compound-poisson"],
  summary: "levels b0, a1, b1, …: keep the surplus from each a up to the next b, and else pay down to the b below",
  parameters(model, basis) {
    const level = levelParameter(model, basis);
    // A band that starts just above the surplus pays a lump sum today.
    return { levels: { each: { ...level, kinks: [...(level.kinks ?? []), model.surplus] } } };
  },
  policy({ levels }) {
    checkBandLevels(levels);
    return bandPolicy(levels);
  },
  starts(model, basis) {
    const levels = bestBands(model, basis);
    // The surplus never rises into a band from below, so one that starts above it changes nothing.
    const isReached = (index: number): boolean => index === 0 || levels[index - 1] <= GRID_SLACK * model.surplus;
    return levels.flatMap((_, index) =>
      index % 2 === 0 && isReached(index) ? { levels: levels.slice(0, index + 1) } : [],
    );
  },
  contains: [
    {
      strategy: barrier,
      values: ({ level }, model, basis) =>
        [[level as number], ...lowBands(level as number, model), ...distantBands(level as number, model, basis)].map(
          (levels) => ({ levels }),
        ),
    },
  ],
  describe: ({ levels }, show) =>
    levels.length === 1 ? describeBarrier(levels[0], show) : describeBands(levels, show),
});
