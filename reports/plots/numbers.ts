import { format } from "d3";
import type { Unit } from "../../src/contracts/metric.js";
import type { Axis } from "../../src/study/figures/figure.js";
import { type Labels, unitName } from "../../src/study/format.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function power(value: number, digits: number): string {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const raised = `${Number(exponent)}`.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return Number(mantissa) === 1 ? `10${raised}` : `${format("~f")(Number(mantissa))}×10${raised}`;
}

/** A number beside an axis or a bar, whose title carries the unit. */
export function bareNumber(value: number, unit: Unit, digits = 10): string {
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
