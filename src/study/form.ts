// What a model asks on the offline page, and how the answers become a scenario.
import type { Unit } from "../contracts/metric.js";
import type { LawDocument } from "../distributions/law-document.js";

/** What a line of a file holds: single claims, events with their rates, or simulated years. */
export type FileKind = "claims" | "events" | "losses" | "results";

/** The text of some fields, by their id. An item's fields are "PART-1-QUESTION", and a line's "QUESTION-of-LINE". */
export type Typed = Record<string, string>;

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
  /** A share that is said back as "1 in 200" too. */
  isChance?: boolean;
  /** The metric that it limits. Advice that names the metric then names this field. */
  metric?: string;
  /** What an amount with a per cent sign is a share of. Its answer is then a text, such as "140%". */
  percentOf?: string;
  /** It makes the field a list to choose from. The first is chosen at the start. */
  choices?: [value: string, words: string][];
  /** Texts to offer, or the names of the lines. */
  suggests?: string[] | "lines";
  /** It is asked only while another question of its part or item has one of these answers. */
  when?: [id: string, ...answers: string[]];
  /** It has a use only where a line may have losses, or where several files hold numbered years. */
  needs?: "losses" | "tables";
  /** While it is asked there is a line of this name, or with `true`, of the name that is its answer. */
  line?: string | true;
}

/** Things that the user adds one at a time. */
export interface ItemList {
  /** As in "Add a quote", and as in "Quote 1". */
  noun: string;
  name: string;
  most: number;
  questions: Question[];
  /** The items are the rows of a table, into which `ModelForm.pasted` puts a spreadsheet's. */
  isTable?: boolean;
}

export interface FormPart extends Pick<Question, "id" | "label" | "hint"> {
  /** It stays shut until the user opens it or it holds something. */
  isFolded?: boolean;
  questions?: Question[];
  /** Asked of each line of losses, where the files hold several lines. */
  ofEachLine?: Question;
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
  /** Its fields' ids start with this, such as "quote-1". */
  id: string;
  answers: Answers;
}

export interface Replies {
  answers: Answers;
  /** To the questions `ofEachLine`, by the name of the line. */
  ofLines: Answers;
  /** By the id of the part. */
  items: Record<string, Item[]>;
}

/** One line of business from a file. Only claims have a rate and a dispersion. */
export interface FileLine {
  name: string;
  kind: FileKind;
  law: LawDocument;
  claimRate?: number;
  dispersion?: number;
  /** About how large a year's amount is. */
  size: number;
  /** How many years its table numbers, if it does. */
  years?: number;
  /** A field that would say the unit of its file or of the form, unless the user has said both. */
  unitField?: string;
}

/** A fault in the answers, beside the field that must change. */
export type Refuse = (field: string, text: string) => void;

export interface ModelForm {
  parts: FormPart[];
  /** Files of `examples/data`, each with the text of its settings, and the text of the form. */
  examples: { title: string; files: Record<string, Typed>; typed: Typed }[];
  /** The answers that the files' lines make likely. */
  suggested(lines: FileLine[]): Typed;
  /** How a spreadsheet heads the columns of the table, and the fields that one of its rows fills. */
  pasted: { headers: Record<string, RegExp>; row(cells: Typed): Typed };
  /** A scenario from `model` on, in which an `Answer` may stand for any value. */
  scenario(lines: FileLine[], replies: Replies, refuse: Refuse): Record<string, unknown>;
}
