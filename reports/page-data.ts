import type { Study } from "../src/study/study.js";
import type { Control } from "./controls.js";

/** What the page's script is told. */
export interface PageData {
  study: Study;
  controls: Control[];
  /** The page holds the engines, and all that they need. */
  recomputes: boolean;
}

/** JSON that can stand in a script element. Infinities are wrapped, so that no text is mistaken for one. */
export function pack(data: object): string {
  const text = JSON.stringify(data, (_, value: unknown) => {
    if (value instanceof Float64Array) return { $amounts: [...value] };
    return typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;
  });
  return text.replaceAll("<", "\\u003c");
}

export function unpack<Data = PageData>(text: string): Data {
  return JSON.parse(text, (_, value) => {
    if (value?.$amounts) return Float64Array.from(value.$amounts);
    return value?.$number ? Number(value.$number) : value;
  });
}
