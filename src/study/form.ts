// What a model asks on the offline page, and how the answers become a scenario.
import type { Unit } from "../contracts/metric.js";
import type { LawDocument } from "../distributions/law-document.js";

/** What a file holds: single claims, events with their rates, or simulated years. */
export type FileKind = "claims" | "events" | "losses" | "results";

/** One field of a page. It needs an answer unless it has a `fallback` or says what `empty` means. */
export interface Question {
  id: string;
  label: string;
  unit: Unit | "text" | "tick";
  hint?: string;
  /** The text that stands for an empty field. */
  fallback?: string;
  /** What an empty field means, such as "no limit". It then gives no answer. */
  empty?: string;
  /** A number above this, typed without its sign, is a percentage. */
  percentAbove?: number;
  /** The kinds of file that leave it without a use. */
  unusedFor?: FileKind[];
}

/** Things that the user adds one at a time, each of one of several types. */
export interface ItemList {
  noun: string;
  most: number;
  variants: { type: string; label: string; questions: Question[] }[];
}

export interface FormPart extends Pick<Question, "id" | "label" | "hint" | "unusedFor"> {
  questions?: Question[];
  items?: ItemList;
}

/** A value with the id of the field that gave it, beside which a fault in it is shown. */
export interface Answer {
  field: string;
  value: number | string | boolean;
}

/** By the id of the question. */
export type Answers = Record<string, Answer | undefined>;

export interface Item {
  number: number;
  type: string;
  answers: Answers;
}

export interface Replies {
  answers: Answers;
  /** By the id of the part. */
  items: Record<string, Item[]>;
}

/** What a file gives a model. Only claims have a rate and a dispersion. */
export interface FileLaw {
  kind: FileKind;
  law: LawDocument;
  claimRate?: number;
  dispersion?: number;
}

export interface ModelForm {
  parts: FormPart[];
  /** A file of `examples/data`, with the text of each field. An item's fields are "PART-1" and "PART-1-TYPE-QUESTION". */
  examples: { title: string; file: string; column?: string; typed: Record<string, string> }[];
  /** A scenario from `model` on, in which an `Answer` may stand for any value. */
  scenario(file: FileLaw, replies: Replies): Record<string, unknown>;
}
