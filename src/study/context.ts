import { measure } from "../engines/measure.js";
import type { Context } from "./analyses/analysis.js";
import type { Inquiry } from "./inquiry.js";
import { planOf } from "./plan.js";
import type { Result } from "./results.js";
import { createSearcher } from "./searcher.js";

export function contextOf(
  { scenario, request, show, options }: Inquiry,
  results: Result[],
  best: number | null,
): Context {
  return {
    scenario,
    model: scenario.model,
    results,
    best,
    plans: results.map(({ parameters }, index) => planOf(scenario.model, scenario.entries[index], parameters)),
    request,
    show,
    measure: (model, policy, metrics, changes) => measure(model, policy, { ...request, metrics, ...changes }),
    search(other, rough) {
      const searcher = createSearcher(other, options, rough);
      return other.entries.map((entry) => searcher.search(entry, { rough }));
    },
  };
}
