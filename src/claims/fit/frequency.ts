import { yearOf } from "../table/date.js";

export interface YearCount {
  year: number;
  count: number;
}

/** The counted claims in each calendar year from the first date to the last. Days of 0 are unknown. */
export function yearlyCounts(days: Int32Array, counts: (index: number) => boolean): YearCount[] {
  const byYear = new Map<number, number>();
  days.forEach((day, index) => {
    if (day > 0) byYear.set(yearOf(day), (byYear.get(yearOf(day)) ?? 0) + Number(counts(index)));
  });
  const [first, last] = [Math.min(...byYear.keys()), Math.max(...byYear.keys())];
  const years = Array.from({ length: byYear.size && last - first + 1 }, (_, index) => first + index);
  return years.map((year) => ({ year, count: byYear.get(year) ?? 0 }));
}
