import type { Path } from "../input-error.js";
import type { Agenda, Task } from "./agenda.js";
import { type FrontierOptions, frontier } from "./frontier/frontier.js";
import type { Frontier } from "./results.js";

type Axes = Pick<FrontierOptions, "x" | "y">;

export const traceCurve: Task<Axes & { entry: number }, Frontier> = {
  name: "trace-curve",
  run({ scenario, options }, { entry, ...axes }) {
    const locate = (path: Path) => scenario.locate(path[0] === "strategies" ? path.with(1, entry) : path);
    return frontier({ ...scenario, entries: [scenario.entries[entry]], locate }, { ...options, ...axes });
  },
};

/** `frontier`, with each strategy's curve as a task of its own. A warning stands if it holds for all of them. */
export function planFrontier(agenda: Agenda, { x, y }: Axes): () => Frontier {
  const traced = agenda.context.scenario.entries.map((_, entry) => agenda.add(traceCurve, { entry, x, y }));
  return () => {
    const parts = traced.map((part) => part());
    const warnings = parts[0].warnings.filter((text) => parts.every((part) => part.warnings.includes(text)));
    return { ...parts[0], curves: parts.flatMap(({ curves }) => curves), warnings };
  };
}
