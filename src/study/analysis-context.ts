import type { AnalysisContext } from "./analysis.js";
import type { StudyContext } from "./context.js";
import { measureIn } from "./descriptor.js";
import { breakEvenPrices } from "./optimize/break-even.js";
import { createSearcher } from "./optimize/searcher.js";
import { planOf } from "./plan.js";
import type { Result } from "./results.js";

export function analysisContextOf(context: StudyContext, results: Result[], best: number | null): AnalysisContext {
  const { scenario, request, show, options } = context;
  return {
    scenario,
    model: scenario.model,
    results,
    best,
    plans: results.map(({ parameters }, index) => planOf(scenario, scenario.entries[index], parameters)),
    request,
    show,
    measure: (model, policy, metrics, changes) =>
      measureIn(scenario.catalog, model, policy, { ...request, metrics, ...changes }),
    search(other, rough) {
      const searcher = createSearcher(other, options, rough);
      return other.entries.map((entry) => searcher.search(entry, { rough }));
    },
    breakEven: breakEvenPrices(context, results),
  };
}
