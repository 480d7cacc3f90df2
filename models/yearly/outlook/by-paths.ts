// The next years of any rule, on simulated paths.

import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { Random } from "../../../src/numerics/random.js";
import { meanEstimate, shareEstimate, tally } from "../../../src/solvers/monte-carlo/estimates.js";
import { pathCount } from "../../../src/solvers/monte-carlo/simulate.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { quantileAmong } from "../simulation/one-year.js";
import { stepsOf, walkOf } from "../simulation/walk.js";
import { requirementOf, tieOf } from "../year-end.js";
import { type Course, type Forecaster, type Position, QUANTILES, recoveryOf, YEARS } from "./course.js";

const MOST_PATHS = 4000;
/** The years that stand for the long run. */
const LONG_RUN = { from: 30, to: 60 };
const [DIVIDEND, INJECTION] = [0, 1];

export function pathForecaster(
  model: Yearly,
  policy: YearlyPolicy,
  positions: Position[],
  request: Request,
): Forecaster {
  const walk = walkOf(model, policy, false);
  const paths = Math.min(MOST_PATHS, pathCount(stepsOf(walk, YEARS.projected), { paths: request.paths, rough: true }));
  const tie = tieOf(model);

  /** `visit` sees each later year's end, and returns false to leave the path. Every position meets the same years. */
  function follow(
    { year, surplus, kept }: Position,
    count: number,
    visit: (alive: boolean, path: number) => boolean,
  ): void {
    const random = new Random(`${request.seed}/outlook`);
    for (let path = 0; path < count; path++) {
      random.startPath(path);
      walk.resume(year, surplus, kept);
      for (let alive = true; alive; ) {
        alive = walk.step(random);
        if (!visit(alive, path)) break;
      }
    }
  }

  function courseFrom(position: Position): Course {
    const years = Array.from({ length: YEARS.projected - position.year }, () => ({
      kept: new Float64Array(paths),
      sums: new Float64Array(4),
      counts: { entered: 0, survived: 0, breached: 0, paid: 0 },
    }));
    follow(position, paths, (alive, path) => {
      const { kept, sums, counts } = years[walk.year - position.year - 1];
      counts.entered++;
      if (walk.surplus + tie < requirementOf(model)) counts.breached++;
      if (alive) {
        counts.survived++;
        if (walk.kept < walk.surplus) counts.paid++;
        kept[path] = walk.kept;
        tally(sums, walk.kept < walk.surplus ? DIVIDEND : INJECTION, Math.abs(walk.surplus - walk.kept));
      }
      return walk.year < YEARS.projected;
    });
    return years.map(({ kept, sums, counts: { entered, survived, breached, paid } }) => {
      kept.sort();
      const given = (count: number): Estimate =>
        entered ? shareEstimate(count, entered) : shareEstimate(paths, paths);
      const figures = (part: "value" | "error") => ({
        capital: QUANTILES.map((level) => quantileAmong(kept, level)[part]),
        dividend: meanEstimate({ paths, sums }, DIVIDEND)[part],
        injection: meanEstimate({ paths, sums }, INJECTION)[part],
        breach: given(breached)[part],
        noDividend: given(entered - paid)[part],
        ruined: shareEstimate(paths - survived, paths)[part],
      });
      return { value: figures("value"), error: figures("error") };
    });
  }

  return {
    method: "simulation",
    courses: () => positions.map(courseFrom),
    recoveries: (from, capital) =>
      from.map((position) => {
        const back = new Array<number>(YEARS.recovery).fill(0);
        follow(position, paths, (alive) => {
          const years = walk.year - position.year;
          const isBack = alive && Math.max(walk.surplus, walk.kept) + tie >= capital;
          if (isBack) back[years - 1]++;
          return !isBack && years < YEARS.recovery;
        });
        for (let year = 1; year < back.length; year++) back[year] += back[year - 1];
        const error = Math.max(...back.slice(0, YEARS.projected).map((count) => shareEstimate(count, paths).error));
        return recoveryOf(
          capital,
          back.map((count) => count / paths),
          error,
        );
      }),
    yearsWithoutDividend() {
      const count = Math.ceil((paths * YEARS.projected) / LONG_RUN.to);
      const [entered, unpaid] = [new Float64Array(count), new Float64Array(count)];
      follow(positions[0], count, (_, path) => {
        if (walk.year <= LONG_RUN.from) return true;
        entered[path]++;
        if (!(walk.kept < walk.surplus)) unpaid[path]++;
        return walk.year < LONG_RUN.to;
      });
      const [years, without] = [entered, unpaid].map((counts) => counts.reduce((sum, own) => sum + own));
      if (entered.filter(Boolean).length < 10) return undefined;
      const value = without / years;
      const squares = unpaid.reduce((sum, own, path) => sum + (own - value * entered[path]) ** 2, 1);
      return { value, error: Math.sqrt(squares) / years, method: "simulation" };
    },
  };
}
