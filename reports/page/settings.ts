import type { Limit } from "../../src/study/optimize/goal.js";
import { type Movable, moved } from "../../src/study/sensitivity/moves.js";
import type { Study } from "../../src/study/study.js";
import { type Control, statedLimits } from "../controls.js";

/** A control that the reader has moved, and where to. Only a limit can be null. */
export type Change = Control & { to: number | null };

export function weightsAfter({ objective }: Pick<Study, "objective">, changes: Change[]): Record<string, number> {
  const weights = { ...objective.weights };
  for (const change of changes) if (change.kind === "weight") weights[change.metric] = change.to ?? 0;
  return Object.fromEntries(Object.entries(weights).filter(([, weight]) => weight !== 0));
}

/** The study's limits as numbers, with those that the reader has moved. */
export function limitsAfter({ comparison }: Study, changes: Change[]): Limit[] {
  const limits = changes.filter((change) => change.kind === "limit");
  const stays = ({ metric, side, limit }: Limit) =>
    !limits.some(
      (change) =>
        change.metric === metric &&
        change.side === side &&
        Math.abs((change.value ?? Number.NaN) * change.worth - limit) <= 1e-9 * Math.abs(limit),
    );
  return [
    ...comparison.results[0].constraints.filter(stays),
    ...limits.flatMap(({ metric, side, to, worth }) => (to === null ? [] : [{ metric, side, limit: to * worth }])),
  ];
}

/** The scenario that the controls now describe. */
export function scenarioAfter(
  study: Movable & Pick<Study, "objective">,
  changes: Change[],
): Pick<Study, "document" | "tables"> {
  const moves = changes.flatMap((change) =>
    change.kind === "input" ? { input: change.input, to: change.to ?? 0 } : [],
  );
  const { document, tables } = moved(study, moves);
  const limits = structuredClone(statedLimits(document));
  for (const change of changes) {
    if (change.kind !== "limit") continue;
    const { [change.key]: _, ...others } = limits[change.metric] ?? {};
    limits[change.metric] = change.to === null ? others : { ...others, [change.key]: change.to };
  }
  if (changes.every(({ kind }) => kind === "input")) return { document, tables };
  const set = Object.entries(limits).filter(([, sides]) => Object.keys(sides).length > 0);
  const subjectTo = set.length > 0 && { subjectTo: Object.fromEntries(set) };
  const { subjectTo: _, ...stated } = (document.objective ?? {}) as Record<string, unknown>;
  const aim = study.objective.weights ? { [study.objective.sense]: weightsAfter(study, changes) } : stated;
  const objective = { ...aim, ...subjectTo };
  return { document: { ...document, objective }, tables };
}
