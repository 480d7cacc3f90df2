import type { RetentionPoint } from "../../../src/contracts/engine.js";
import { controlAt, jumpsOf, type Market, retentionAt, type Schedule, trimmed } from "./schedule.js";

/** About this many points stand on the smooth stretches. */
const POINTS = 80;
/** A cell whose retention is this far off its neighbours' line, relatively, is a corner. */
const CORNER = 0.003;

function between(left: RetentionPoint, right: RetentionPoint, surplus: number): number {
  const part = (surplus - left.surplus) / (right.surplus - left.surplus);
  return left.retention === right.retention
    ? left.retention
    : left.retention + part * (right.retention - left.retention);
}

/** A schedule as points to join by straight lines: 0, the starting surplus, some cells, and every corner. */
export function policyCurve({ model: { surplus, claims } }: Market, whole: Schedule): RetentionPoint[] {
  const schedule = trimmed(whole);
  const { nodes, controls } = schedule;
  const top = nodes[controls.length];
  const at = (level: number): RetentionPoint => ({
    surplus: level,
    retention: retentionAt(controlAt(schedule, level), level),
  });
  const middles = controls.map((_, cell) => at((nodes[cell] + nodes[cell + 1]) / 2));
  const stride = Math.ceil(controls.length / POINTS);
  const shown = middles.filter((point, cell) => {
    const [left, right] = [middles[cell - 1] ?? at(0), middles[cell + 1]];
    if (!right) return true;
    const level = [left, right].filter(({ retention }) => retention === point.retention).length;
    if (level) return level === 1;
    return cell % stride === 0 || !(Math.abs(between(left, right, point.surplus) / point.retention - 1) < CORNER);
  });
  const points = [...shown, ...[0, top, 1.2 * Math.max(top, surplus) || claims.mean || 1].map(at)];

  // The start is a node, and a constant retention stands for the middle of its cell.
  const node = nodes.indexOf(surplus);
  const smooth =
    node > 0 && node < controls.length && "retention" in controls[node] && !jumpsOf(schedule).includes(node);
  const now = smooth ? { surplus, retention: between(middles[node - 1], middles[node], surplus) } : at(surplus);
  return [...new Map([...points, now].map((point) => [point.surplus, point])).values()].sort(
    (a, b) => a.surplus - b.surplus,
  );
}
