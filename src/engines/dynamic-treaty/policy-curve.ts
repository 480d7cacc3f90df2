import type { RetentionPoint } from "../../models/treaty.js";
import { controlAt, jumpsOf, type Market, retentionAt, type Schedule, trimmed } from "./schedule.js";

/** About this many points stand between the jumps. */
const POINTS = 80;

/** A schedule as points to join by straight lines: 0, the starting surplus, some cells, and those beside each jump. */
export function policyCurve({ model: { surplus, claims } }: Market, whole: Schedule): RetentionPoint[] {
  const schedule = trimmed(whole);
  const { nodes, controls } = schedule;
  const top = nodes[controls.length];
  const middles = controls.map((_, cell) => (nodes[cell] + nodes[cell + 1]) / 2);
  const jumps = new Set(jumpsOf(schedule));
  const stride = Math.ceil(controls.length / POINTS);
  const shown = middles.filter((_, cell) => cell % stride === 0 || jumps.has(cell) || jumps.has(cell + 1));
  const levels = new Set([0, surplus, ...shown, top, 1.2 * Math.max(top, surplus) || claims.mean || 1]);
  return [...levels]
    .sort((a, b) => a - b)
    .map((level) => ({ surplus: level, retention: retentionAt(controlAt(schedule, level), level) }));
}
