import type { RetentionPoint } from "../../models/treaty.js";
import { type Control, controlAt, type Market, retentionAt, type Schedule, trimmed } from "./schedule.js";

/** About this many points stand between the jumps. */
const POINTS = 80;
/** A change by this factor from one cell to the next is a jump. */
const JUMP = 1.1;

function regime(control: Control): string {
  return "anchor" in control ? `following ${control.floor}` : "constant";
}

/** A schedule as points to join by straight lines: 0, the starting surplus, some cells, and those beside each jump. */
export function policyCurve({ model: { surplus, claims } }: Market, whole: Schedule): RetentionPoint[] {
  const schedule = trimmed(whole);
  const { nodes, controls, beyond } = schedule;
  const top = nodes[controls.length];
  const middles = controls.map((_, cell) => (nodes[cell] + nodes[cell + 1]) / 2);
  const retentions = [...controls.map((control, cell) => retentionAt(control, middles[cell])), beyond];
  const jumpsAbove = (cell: number): boolean => {
    const [below, above] = [retentions[cell], retentions[cell + 1]];
    return (
      above > JUMP * below ||
      below > JUMP * above ||
      regime(controls[cell]) !== regime(controlAt(schedule, nodes[cell + 1]))
    );
  };
  const stride = Math.ceil(controls.length / POINTS);
  const shown = middles.filter((_, cell) => cell % stride === 0 || jumpsAbove(cell) || jumpsAbove(cell - 1));
  const levels = new Set([0, surplus, ...shown, top, 1.2 * Math.max(top, surplus) || claims.mean || 1]);
  return [...levels]
    .sort((a, b) => a - b)
    .map((level) => ({ surplus: level, retention: retentionAt(controlAt(schedule, level), level) }));
}
