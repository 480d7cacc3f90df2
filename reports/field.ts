// One field, as both the offline page and the report's what-if show it and read it.
import { typedNumber, whyNoNumber } from "../src/fields/read-number.js";
import type { Answer, Question } from "../src/study/form.js";
import { capitalized, type Labels, showNumber, unitName } from "../src/study/format.js";
import { tidy } from "../src/study/sensitivity/inputs.js";
import { quoted } from "../src/wording.js";
import { type Html, html } from "./html.js";
import { typedMoney } from "./typed-money.js";

interface Looks {
  text?: string;
  /** Shown after the label. */
  unitText?: string;
  after?: Html | false;
}

export function optionsHtml(choices: NonNullable<Question["choices"]>): Html {
  return html`${choices.map(([value, words]) => html`<option value="${value}">${words}</option>`)}`;
}

/** The hint and the note stand outside the label, so that a label names one thing only. */
export function fieldHtml(question: Question, { text = "", unitText, after }: Looks = {}): Html {
  const { id, label, unit, hint, fallback, empty, choices, suggests } = question;
  const list = suggests && html` list="${suggests === "lines" ? "line-names" : `${id}-list`}"`;
  const named = html`id="${id}" aria-describedby="${id}-note${hint && ` ${id}-hint`}"${list}`;
  const blank = fallback ?? empty;
  const entry = choices
    ? html`<select ${named}>${optionsHtml(choices)}</select>`
    : unit === "tick"
      ? html`<input type="checkbox" ${named}>`
      : html`<input type="text" ${named} value="${text}" spellcheck="false"${blank ? html` placeholder="${blank}"` : html` aria-required="true"`}>`;
  const offered =
    Array.isArray(suggests) &&
    html`<datalist id="${id}-list">${optionsHtml(suggests.map((it) => [it, it]))}</datalist>`;
  return html`<div class="control" data-unit="${unit}"><label for="${id}">${label} <span class="quiet">${unitText}</span></label>
${entry}${offered}${after}<small class="note" id="${id}-note"></small>${hint && html`<small id="${id}-hint">${hint}</small>`}</div>`;
}

/** A `note` is the fault, or says how the text was taken. */
export interface FieldValue {
  value?: Answer["value"];
  note?: string;
  faulty?: boolean;
}

const ALL_DIGITS = 12;
const ODDS = /^1\s*(?:in|:|\/|-in-)\s*(.+?)(?:\s*years?)?$/i;

const refused = (note: string): FieldValue => ({ faulty: true, note });

function whyRefused(text: string): string {
  return /\d/.test(text) && /[a-z€£$¥]/i.test(text)
    ? `${quoted(text)} is not a number. Write the digits alone, in the unit of the other amounts.`
    : capitalized(whyNoNumber(text));
}

function readShare({ percentAbove = Infinity, isChance }: Question, text: string): FieldValue {
  const [, odds] = ODDS.exec(text) ?? [];
  // In 1 in 1,000 the mark can only set thousands apart.
  const typed = typedNumber(odds?.replace(/^(\d{1,3})[,.](\d{3})$/, "$1$2") ?? text);
  if (typeof typed !== "number") return refused(whyRefused(odds ?? text));
  if (odds && !(typed >= 1 && !odds.endsWith("%"))) return refused("Write a chance as 1 in 200, or as 0.5%.");
  const isBare = !/[%％]$/.test(text) && Math.abs(typed) > percentAbove;
  const value = odds ? 1 / typed : isBare ? tidy(typed / 100) : typed;
  const inWords = (isChance || odds) && value > 0 && value <= 0.5 ? `, or 1 in ${showNumber(1 / value, 3)}` : "";
  return { value, note: `Read as ${showNumber(100 * value, 6)}%${inWords}.` };
}

function readAmount({ label, unit, percentOf }: Question, text: string, labels?: Labels): FieldValue {
  const isMoney = unit === "money" || unit === "money a year";
  const money = isMoney && labels ? typedMoney(text, labels) : undefined;
  if (typeof money === "string") return refused(money);
  const value = money ?? typedNumber(text);
  if (typeof value !== "number") return refused(whyRefused(text));
  if (/[%％]$/.test(text) && unit !== "number") {
    const percent = `${tidy(100 * value)}%`;
    return percentOf
      ? { value: percent, note: `Read as ${percent} of ${percentOf}.` }
      : refused(`${label} is not a percentage. Write the amount itself.`);
  }
  const words = `${showNumber(value, ALL_DIGITS)} ${unit === "text" || unit === "tick" ? "" : unitName(unit, labels ?? {})}`;
  return { value, note: `Read as ${words.trim()}.` };
}

/**
 * What a field's text means. With the `labels` of its money, it reads "300m" too, and says how it took every figure.
 * Without them, it says so only of a share.
 *
 * @example readField({ id, label, unit: "money" }, "1.2 bn", { unit: "million" }).note // "Read as 1,200 million."
 */
export function readField(question: Question, typed: string, labels?: Labels): FieldValue {
  const { label, unit, fallback, empty, choices } = question;
  const text = typed.trim() || fallback;
  if (unit === "tick") return { value: Boolean(text) };
  const needed = choices ? "Choose one." : unit === "text" ? "Fill this in." : `${label} needs a number.`;
  if (!text) return empty ? {} : refused(needed);
  if (unit === "text") return { value: text };
  const reading = unit === "share" ? readShare(question, text) : readAmount(question, text, labels);
  const isSaid = labels ? typed.trim() !== "" : question.percentAbove !== undefined && !/[%％]$/.test(text);
  return reading.faulty || isSaid ? reading : { value: reading.value };
}
