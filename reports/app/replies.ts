// From the text of the form's fields to its answers. Nothing here touches the page.
import type { Answers, FileLine, FormPart, ItemList, Question, Replies, Typed } from "../../src/study/form.js";
import type { Labels } from "../../src/study/format.js";
import { type FieldValue, readField } from "../field.js";

export type ListPart = FormPart & { items: ItemList };

/** A question under the id of its field. */
export interface Field extends Question {
  key: string;
  /** Its item or its line, if it has one. */
  item?: string;
  ofLine?: string;
  /** Whether its `when` holds, and whether it has a use besides. */
  isAsked: boolean;
  isUsed: boolean;
}

export const listsOf = (parts: FormPart[]): ListPart[] => parts.filter((part): part is ListPart => "items" in part);

export const labelsIn = ({ currency, unit }: Typed): Labels => ({ currency: currency?.trim(), unit: unit?.trim() });

/** The item, such as "quote-1", to which a field of a list belongs. */
export const itemOf = (list: ListPart, id: string): string | undefined =>
  new RegExp(`^${list.id}-\\d+(?=-)`).exec(id)?.[0];

export const numberOf = (item: string): number => Number(item.split("-").at(-1));

export function itemsIn(list: ListPart, typed: Typed): string[] {
  return [...new Set(Object.keys(typed).flatMap((id) => itemOf(list, id) ?? []))].sort(
    (a, b) => numberOf(a) - numberOf(b),
  );
}

export function ofLine(question: Question, line: string): Question {
  return { ...question, id: `${question.id}-of-${encodeURIComponent(line)}`, label: `${line}: ${question.label}` };
}

/** A list to choose from that has no text stands at its first choice. */
const textOf = ({ id, choices }: Question, typed: Typed): string => typed[id] ?? choices?.[0][0] ?? "";

function grouped(questions: Question[], typed: Typed, item?: string) {
  const fields = questions.map((it) => ({ ...it, key: it.id, item, id: item ? `${item}-${it.id}` : it.id }));
  return fields.map((field) => {
    const [key, ...answers] = field.when ?? [];
    const rule = fields.find((other) => other.key === key);
    return { ...field, isAsked: !rule || answers.includes(textOf(rule, typed)) };
  });
}

/** All the fields that some text and the files' lines give the form. */
export function fieldsOf(parts: FormPart[], typed: Typed, lines: FileLine[]): Field[] {
  const losses = lines.filter(({ kind }) => kind !== "results");
  const fields = parts.flatMap(({ questions = [], ofEachLine, ...part }) => [
    ...grouped(questions, typed),
    ...(ofEachLine && lines.length > 1 ? losses : []).flatMap(({ name }) =>
      ofEachLine ? { ...ofLine(ofEachLine, name), key: name, ofLine: name, isAsked: true } : [],
    ),
    ...listsOf([part]).flatMap((list) =>
      itemsIn(list, typed).flatMap((item) => grouped(list.items.questions, typed, item)),
    ),
  ]);
  const has = {
    losses: lines.length === 0 || losses.length > 0 || fields.some(({ line }) => line === true),
    tables: new Set(lines.flatMap(({ years, law }) => (years ? law.file : []))).size > 1,
  };
  return fields.map((field) => ({ ...field, isUsed: field.isAsked && (!field.needs || has[field.needs]) }));
}

export function lineNames(fields: Field[], typed: Typed, lines: FileLine[]): string[] {
  const own = fields.flatMap(({ id, line, isUsed }) => (isUsed && (line === true ? typed[id]?.trim() : line)) || []);
  return [...lines.map(({ name }) => name), ...own];
}

export interface Answered {
  replies: Replies;
  /** What messages call each field, and how each was read. */
  labels: Record<string, string>;
  readings: Record<string, FieldValue>;
}

export function repliesOf(parts: FormPart[], typed: Typed, lines: FileLine[]): Answered {
  const fields = fieldsOf(parts, typed, lines).filter(({ isUsed }) => isUsed);
  const readings = Object.fromEntries(fields.map((it) => [it.id, readField(it, textOf(it, typed), labelsIn(typed))]));
  function answersTo(belongs: (field: Field) => boolean): Answers {
    const answered = fields.filter((field) => belongs(field) && readings[field.id].value !== undefined);
    return Object.fromEntries(answered.map(({ id, key }) => [key, { field: id, value: readings[id].value ?? "" }]));
  }
  const lists = listsOf(parts);
  const items = lists.map((list) => [
    list.id,
    itemsIn(list, typed).map((id) => ({ id, answers: answersTo(({ item }) => item === id) })),
  ]);
  function labelOf({ id, item, label }: Field): string {
    const list = lists.find((it) => itemOf(it, id))?.items;
    return list && item ? `${list.name}${list.most > 1 ? ` ${numberOf(item)}` : ""}` : label;
  }
  return {
    replies: {
      answers: answersTo((field) => !field.item && field.ofLine === undefined),
      ofLines: answersTo((field) => field.ofLine !== undefined),
      items: Object.fromEntries(items),
    },
    labels: Object.fromEntries(fields.map((field) => [field.id, labelOf(field)])),
    readings,
  };
}
