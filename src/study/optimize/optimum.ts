import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { cachedOptimum, optimumWithAll, type SearchSettings } from "./entry-search.js";
import type { Goal } from "./goal.js";
import { entryKey } from "./metric-cache.js";
import { isRenewal } from "./programmes.js";
import { type BestProgramme, searchRenewal } from "./renewal.js";

/** The best programme and parameters of one entry, or those that come nearest to meeting the constraints. */
export function findOptimum(
  context: StudyContext,
  entry: Entry,
  goal: Goal,
  settings: SearchSettings = {},
): BestProgramme {
  if (!isRenewal(entry)) return optimumWithAll(context, entry, goal, settings);
  const search = () => searchRenewal(context, entry, goal, settings);
  return settings.from
    ? search()
    : cachedOptimum(
        context,
        goal,
        `renewal ${Boolean(settings.rough)} ${Boolean(settings.places)} ${entryKey(entry)}`,
        search,
      );
}
