import { extent, format, max } from "d3";
import type { Unit } from "../../src/contracts/metric.js";
import type { Axis } from "../../src/study/figures/figure.js";
import { type Labels, unitName } from "../../src/study/format.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function power(value: number, digits: number): string {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const raised = `${Number(exponent)}`.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return Number(mantissa) === 1 ? `10${raised}` : `${format("~f")(Number(mantissa))}×10${raised}`;
}

/** A number on its own, without its unit. */
function bareNumber(value: number, unit: Unit, digits = 10): string {
  if (value === Infinity) return "∞";
  if (unit === "share" && !(value !== 0 && Math.abs(value) < 1e-5))
    return format(`,.${digits}~r`)(100 * value).concat("%");
  const size = Math.abs(value);
  if (size >= 1e7 && size < 1e12) {
    const [divisor, suffix] = size < 1e9 ? [1e6, "M"] : [1e9, "bn"];
    return format(`,.${digits}~r`)(value / divisor) + suffix;
  }
  return size >= 1e12 || (size > 0 && size < 1e-4) ? power(value, digits) : format(`,.${digits}~r`)(value);
}

/**
 * One style for all the ticks of an axis: powers of ten if any tick needs them, else one suffix, and on an even scale one
 * number of decimals.
 */
export function tickStyle(ticks: number[], { unit, log }: Axis, digits = 10): (tick: number) => string {
  const [least = 1, most = 1] = extent(ticks.filter(Boolean), Math.abs);
  const [divisor, suffix] =
    unit === "share" ? [0.01, "%"] : most >= 1e9 ? [1e9, "bn"] : most >= 1e7 ? [1e6, "M"] : [1, ""];
  if (most >= 1e12 || least / divisor < (suffix ? 1e-3 : 1e-4) * (1 - 1e-9))
    return (tick) => (tick === 0 ? "0" : power(tick, digits));
  const shortest = (tick: number) => format(`,.${digits}~r`)(tick / divisor);
  const decimals = max(ticks, (tick) => shortest(tick).split(".")[1]?.length) ?? 0;
  return (tick) =>
    (log || tick === 0 ? shortest(tick) : format(`,.${decimals}f`)(tick / divisor)) +
    (tick === 0 && unit !== "share" ? "" : suffix);
}

export function axisTitle({ label, unit, log }: Axis, labels: Labels): string {
  const name = unitName(unit, labels);
  const notes = [label.toLowerCase().startsWith(name.replace(/s$/, "")) ? "" : name, log && "log scale"].filter(
    Boolean,
  );
  return notes.length > 0 ? `${label} (${notes.join(", ")})` : label;
}

/** One line of a tooltip, such as "Lifetime: 318 years". Plots are computed more roughly than tables, so it is short. */
export function reading({ label, unit }: Axis, value: number, labels: Labels): string {
  return `${label}: ${bareNumber(value, unit, 4)} ${unitName(unit, labels)}`.trim();
}
