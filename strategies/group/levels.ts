import type { Basis } from "../../src/models/basis.js";
import { asOneFirm, type Group } from "../../src/models/group.js";
import { levelParameter } from "../../src/models/scales.js";
import type { ListParameter, Show } from "../../src/models/strategy.js";
import { listed } from "../../src/wording.js";

export type Levels = { levels: number[] };

/** A barrier for each firm, in the order of the firms. */
export function levelParameters({ firms }: Group, basis: Basis): { levels: ListParameter } {
  return { levels: { items: firms.map((firm) => levelParameter(asOneFirm(firm), basis)) } };
}

/** "barriers of 5 and 7.5", or "barriers of 5" when all are alike. */
export function describeLevels(levels: number[], show: Show): string {
  const shown = levels.map((level) => show(level, "money"));
  return `barriers of ${new Set(shown).size === 1 ? `${shown[0]} each` : listed(shown, "and")}`;
}
