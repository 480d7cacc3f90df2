import { firstIndex } from "../../../src/numerics/first-index.js";
import { heavyAtoms } from "../../../src/solvers/surplus-cells/mesh.js";
import { emptyRow, type Row } from "../../../src/solvers/surplus-cells/row.js";
import { fullRetention } from "../net-of-treaty.js";
import { leastRetention, localMaximum, scanRetentions } from "./best-retention.js";
import { controlRow } from "./control-row.js";
import { type Control, type Market, netPremium, retentionAt } from "./schedule.js";

/** The best control of a cell by some merit of its row. Cover must beat no cover by more than `tie`. */
export type Chooser = (cell: number, merit: (row: Row) => number, tie: number, hints: Control[]) => Control;

/** The meshes that scan, counted from the first that gives an answer. */
export const SCANNED_LEVELS = 1;
/** A local search stays within this factor of its hint. */
const NEAR = 1.3;
/** The largest claims that a quota share always tries to survive just. */
const LARGEST = 6;
/** Each claim on a list is a peak of its own for a quota share. This many are tried around each share found. */
const NEIGHBOURS = { below: 3, above: 6 };

/** The best retention can lie on a kink that moves with the surplus: where a claim just ruins, or lands on a jump in slope. */
function kinksOf({ model: { claims }, treaty }: Market): Control[] {
  if (treaty.type === "excess-of-loss") return [0, ...heavyAtoms(claims)].map((floor) => ({ anchor: 1, floor }));
  const sizes = new Set([...heavyAtoms(claims), ...claims.atoms.values.slice(-LARGEST), ...claims.edges]);
  return [...sizes].map((anchor) => ({ anchor, floor: 0 }));
}

/**
 * The pointwise step of the HJB equation. The treaty must be paid from the premium, so the surplus rises between claims.
 * Coarse meshes scan all retentions in each cell; finer ones only search near the hints.
 */
export function chooser(market: Market, nodes: Float64Array, scans: boolean): Chooser {
  const { model, treaty } = market;
  const proportional = treaty.type === "quota-share";
  const none = { retention: fullRetention(treaty) };
  const least = leastRetention(market, (retention) => netPremium(market, retention));
  const kinks = kinksOf(market);
  const atoms = proportional ? model.claims.atoms.values : new Float64Array();
  const precision = Math.min(2e-3, 0.4 / nodes.length);
  const row = emptyRow(nodes.length);

  return (cell, merit, tie, hints) => {
    const [left, right] = [nodes[cell], nodes[cell + 1]];
    const middle = (left + right) / 2;
    const worth = (control: Control): number =>
      controlRow(row, market, nodes, cell, control).own > 0 ? merit(row) : -Infinity;
    let best: { control: Control; value: number } = { control: none, value: worth(none) + tie };
    function offer(control: Control, value = worth(control)): void {
      if (value > best.value) best = { control, value };
    }

    // An excess of loss that starts above the surplus prevents no ruin.
    const high = proportional ? 1 : Math.min(left, model.claims.max);
    const low = Math.max(
      least,
      1e-3 * (proportional ? Math.min(1, middle / model.claims.mean) : Math.min(high, model.claims.mean)),
    );
    const tried = new Set(scans || !proportional ? kinks : []);
    const constant = (retention: number): number => worth({ retention });
    const peaks = scans && low < high ? [scanRetentions(constant, low, high, precision)] : [];
    for (const hint of hints) {
      if ("anchor" in hint) tried.add(hint);
      const start = Math.max(low, Math.min(high, retentionAt(hint, middle)));
      const known = peaks.some(({ retention }) => Math.abs(Math.log(retention / start)) < Math.log(NEAR) / 2);
      if (known || low >= high || retentionAt(hint, middle) === none.retention) continue;
      peaks.push(localMaximum(constant, Math.max(low, start / NEAR), Math.min(high, start * NEAR), precision, start));
    }
    for (const { retention, value } of peaks) offer({ retention }, value);
    const neighbours = [...peaks, none].flatMap(({ retention }) => {
      const next = firstIndex(atoms.length, (index) => atoms[index] > middle / retention);
      return [...atoms.subarray(Math.max(0, next - NEIGHBOURS.below), next + NEIGHBOURS.above)];
    });
    for (const anchor of new Set(neighbours)) tried.add({ anchor, floor: 0 });
    for (const control of tried) {
      const cedes = proportional ? retentionAt(control, right) <= 1 : retentionAt(control, left) < model.claims.max;
      if (cedes && retentionAt(control, left) >= least) offer(control);
    }
    return best.control;
  };
}
