// One field, as both the offline page and the report's what-if show it and read it.
import { typedNumber, whyNoNumber } from "../src/fields/read-number.js";
import type { Answer, Question } from "../src/study/form.js";
import { capitalized } from "../src/study/format.js";
import { tidy } from "../src/study/sensitivity/inputs.js";
import { quoted } from "../src/wording.js";
import { type Html, html } from "./html.js";

interface Looks {
  text?: string;
  /** Shown after the label. */
  unitText?: string;
  /** It makes the field a list to choose from: each choice's words, by its value. */
  choices?: [value: string, words: string][];
  after?: Html | false;
}

export function optionsHtml(choices: NonNullable<Looks["choices"]>): Html {
  return html`${choices.map(([value, words]) => html`<option value="${value}">${words}</option>`)}`;
}

/** The hint and the note stand outside the label, so that a label names one thing only. */
export function fieldHtml(question: Question, { text = "", unitText, choices, after }: Looks = {}): Html {
  const { id, label, unit, hint, fallback, empty } = question;
  const named = html`id="${id}" aria-describedby="${id}-note${hint && ` ${id}-hint`}"`;
  const blank = fallback ?? empty;
  const entry = choices
    ? html`<select ${named}>${optionsHtml(choices)}</select>`
    : unit === "tick"
      ? html`<input type="checkbox" ${named}>`
      : html`<input type="text" ${named} value="${text}" spellcheck="false"${blank ? html` placeholder="${blank}"` : html` aria-required="true"`}>`;
  return html`<div class="control" data-unit="${unit}"><label for="${id}">${label} <span class="quiet">${unitText}</span></label>
${entry}${after}<small class="note" id="${id}-note"></small>${hint && html`<small id="${id}-hint">${hint}</small>`}</div>`;
}

/** A `note` is the fault, or says how a value that could be misread was taken. */
export interface FieldValue {
  value?: Answer["value"];
  note?: string;
  faulty?: boolean;
}

function whyRefused(text: string): string {
  return /\d/.test(text) && /[a-z€£$¥]/i.test(text)
    ? `${quoted(text)} is not a number. Write the digits alone, in the unit of the other amounts.`
    : capitalized(whyNoNumber(text));
}

/**
 * What a field's text means.
 *
 * @example readField({ id, label, unit: "share", percentAbove: 0.3 }, "5") // { value: 0.05, note: "Read as 5%." }
 */
export function readField({ label, unit, fallback, empty, percentAbove }: Question, typed: string): FieldValue {
  const text = typed.trim() || fallback;
  if (unit === "tick") return { value: Boolean(text) };
  if (unit === "text") return { value: text };
  if (!text) return empty ? {} : { faulty: true, note: `${label} needs a number.` };
  const value = typedNumber(text);
  if (typeof value !== "number") return { faulty: true, note: whyRefused(text) };
  if (/[%％]$/.test(text)) {
    return unit === "share" || unit === "number"
      ? { value }
      : { faulty: true, note: `${label} is not a percentage. Write the amount itself.` };
  }
  if (percentAbove === undefined || value === 0) return { value };
  const share = Math.abs(value) > percentAbove ? tidy(value / 100) : value;
  return { value: share, note: `Read as ${tidy(100 * share)}%.` };
}
