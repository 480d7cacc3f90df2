// Fits the study's sentences to the paper: their figures, and their length.

import { showNumber } from "../../src/study/format.js";

export type Sentence = string | false | undefined;

export const firstSentence = (text: string): string => text.split(/(?<=\.) (?=[A-Z])/)[0];

/** A text with its decimals cut to three digits. */
export function plainFigures(text: string): string {
  return text.replace(/(?<![\w."])\d[\d,]*\.\d+(?![\d."e]\d)/g, (figure) =>
    showNumber(Number(figure.replaceAll(",", "")), 3),
  );
}

/** Amounts of seven digits or more, in words. No digit is lost. */
export function inMillions(text: string): string {
  return text.replace(/(?<![\w.,])\d{1,3}(,\d{3}){2,}(?![.,]?\d)/g, (figure) => {
    const amount = Number(figure.replaceAll(",", ""));
    return amount < 1e9 ? `${showNumber(amount / 1e6, 12)} million` : `${showNumber(amount / 1e9, 12)} billion`;
  });
}

/** A figure so small that it has an exponent means nothing to a board. */
export const withoutExponents = (text: string): string => text.replace(/(?<![\w.])−?\d(\.\d+)?e-\d+/g, "almost 0");

/** The texts that fit so many words, in their order. The first always does. */
export function within(words: number, texts: Sentence[]): string[] {
  let left = words;
  return [...new Set(texts)].filter((text): text is string => {
    const length = text ? text.split(" ").length : 0;
    if (!text || (length > left && left < words)) return false;
    left -= length;
    return true;
  });
}
