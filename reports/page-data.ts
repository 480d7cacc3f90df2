import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Study } from "../src/study/study.js";
import type { Control } from "./controls.js";

/** What the page's script is told. */
export interface PageData {
  study: Study;
  controls: Control[];
  /** The page holds the engines, and all that they need. */
  recomputes: boolean;
}

/** A list with every digit, deflated and in base 64. Whole numbers, such as a table's years, shrink most as their steps. */
function deflated(amounts: Float64Array): { $amounts: string; steps: boolean } {
  const steps = amounts.every((amount) => amount === (amount | 0));
  const numbers = steps ? amounts.map((amount, place) => amount - (amounts[place - 1] ?? 0)) : amounts;
  return { $amounts: btoa(strFromU8(deflateSync(strToU8(numbers.join()), { level: 3 }), true)), steps };
}

/** The bytes of something that a page holds deflated, in base 64. */
export function unpacked(text: string): Uint8Array {
  return inflateSync(strToU8(atob(text), true));
}

function inflated({ $amounts, steps }: ReturnType<typeof deflated>): Float64Array {
  const text = strFromU8(unpacked($amounts));
  const amounts = Float64Array.from(text ? text.split(",") : [], Number);
  if (steps) for (let place = 1; place < amounts.length; place++) amounts[place] += amounts[place - 1];
  return amounts;
}

/** JSON that can stand in a script element. Infinities are wrapped, so that no text is mistaken for one. */
export function pack(data: object): string {
  const text = JSON.stringify(data, (_, value: unknown) => {
    if (value instanceof Float64Array) return deflated(value);
    return typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;
  });
  return text.replaceAll("<", "\\u003c");
}

export function unpack<Data = PageData>(text: string): Data {
  return JSON.parse(text, (_, value) => {
    if (value?.$amounts) return inflated(value);
    return value?.$number ? Number(value.$number) : value;
  });
}
