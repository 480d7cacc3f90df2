// The three pages that a board reads: the decision, the alternatives, and how firm it is.

import { dueTodayInWords } from "../../src/study/advice/due-today.js";
import type { Board } from "../../src/study/board/board.js";
import { capitalized, unitName } from "../../src/study/format.js";
import { buys, fewYearsWarnings } from "../../src/study/quotes.js";
import { recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { counted } from "../../src/wording.js";
import { type Html, html, trusted } from "../html.js";
import type { Plot } from "../plots/plot.js";
import type { Plots } from "../plots-of.js";
import { FULL, figure, HALF } from "../sections/figure.js";
import { warningBox } from "../sections/parts.js";
import { tableHtml } from "../sections/table.js";
import { subjectOf } from "../tables/assumptions.js";
import { outlooksOf, stressTable } from "../tables/outlook.js";
import { badYearTable, quotesTable } from "../tables/quotes.js";
import type { Table } from "../tables/table.js";
import { doubtsInWords, firmnessInWords } from "./doubts.js";
import { policyTable, strategyTable, type Tabled, tabled } from "./figures.js";
import { firstSentence, inMillions, plainFigures, within, withoutExponents } from "./text.js";
import { belowCurveInWords, leewayInWords, programmesInWords, reasonsInWords, topic } from "./words.js";

/** The words that each list of sentences may take, and the rows of the quotes. The appendix has all that is left off. */
const ROOMS = [
  { doubts: 170, reasons: 130, renewal: 80, assumptions: 150, quotes: 12 },
  { doubts: 150, reasons: 80, renewal: 60, assumptions: 65, quotes: 10 },
  { doubts: 130, reasons: 50, renewal: 40, assumptions: 40, quotes: 7 },
  { doubts: 100, reasons: 25, renewal: 10, assumptions: 20, quotes: 5 },
];
type Room = (typeof ROOMS)[number];
/** The paper takes the most room that keeps it under so many words, with its title, and with those in its plots. */
const MOST = { words: 950, treaties: 4, lines: 6, rows: 10 };
/** The most words on a page that fit it in large and in usual type. */
const TYPE = { large: 290, usual: 430 };
/** A headline with more characters than this is set smaller. */
const LONG = 70;
/** The width of the plot beside the first page's table. */
const BESIDE = 328;

const paragraph = (sentences: (string | false | undefined)[], kind = ""): Html | false =>
  sentences.some(Boolean) && html`<p class="${kind}">${sentences.filter(Boolean).join(" ")}</p>`;

const titledTable = (table: Table, { divisor }: Tabled): Html | false =>
  table.rows.length > 0 && html`<div><h3>${table.title}</h3>${tableHtml(table, { divisor })}</div>`;

/** Two parts side by side, or the one that there is. */
function pair(left: Html | false | undefined, plot: Plot | undefined, study: Study, width = HALF): Html {
  if (!left || !plot) return html`${left}${plot && figure(plot, study, FULL)}`;
  return html`<div class="columns">${left}${figure(plot, study, width)}</div>`;
}

/** A study that was stored without a board still gets its paper, on the exact optimum. */
function boardOf({ board, comparison }: Study): Board | undefined {
  const chosen = comparison.results[recommended(comparison) ?? -1];
  if (board || !chosen) return board;
  const [adopted, today] = [chosen, comparison.results.find((result) => result.current && result !== chosen)].map(
    (result) => result && { ...result, rule: result.action },
  );
  return adopted && { headline: `${capitalized(chosen.action)}.`, adopted, today, leeway: [], reasons: [] };
}

function terms(study: Study, board: Board): Html {
  const { adopted, today, headline } = board;
  const labels = (verdict: string) =>
    (study.comparison.quotes ?? []).flatMap((quote) => (quote.verdict === verdict ? quote.label : []));
  const isLong = ["buy", "keep", "drop"].flatMap(labels).length > MOST.treaties;
  const isNamed = (label: string) => headline.includes(`"${label}"`);
  const rule = !headline.toLowerCase().includes(adopted.rule.toLowerCase()) && `${capitalized(adopted.rule)}.`;
  const rows: [string, string | string[] | false | undefined][] = [
    ["First", topic(study, "shortfall")?.text],
    ["Now", adopted.dueToday?.firms && plainFigures(dueTodayInWords(adopted, study)[0])],
    [rule ? "Rule" : "Leeway", [rule, leewayInWords(study, board)].filter(Boolean).join(" ")],
    ...["Buy", "Keep", "Drop"].map((verb): [string, string[] | false] => {
      const some = labels(verb.toLowerCase());
      return [verb, !some.every(isNamed) && (isLong ? [some.join("  ·  ")] : some)];
    }),
    ["Until now", today && `${capitalized(plainFigures(today.rule))}.`],
  ];
  return html`<dl class="terms">${rows.map(([name, text]) => text && html`<dt>${name}</dt>${[text].flat().map((line) => html`<dd>${line}</dd>`)}`)}</dl>`;
}

function withoutAdvice(study: Study): [headline: string, body: Html] {
  const { best, recommendation, objective } = study.comparison;
  const short = topic(study, "shortfall")?.text;
  return [
    best === null ? `No policy keeps the limits${short ? " on today's capital" : ""}.` : recommendation,
    html`${paragraph([short], "gain")}${paragraph([`The aim is to ${objective}.`, best === null && !short && "Each strategy comes this near."])}<div class="strategies">${strategyTable(tabled(study), null)}</div>`,
  ];
}

function decision(study: Study, board: Board | undefined, plot: Plot | undefined, room: Room): Html {
  const policies = [board?.today ?? [], board?.adopted ?? []].flat();
  const [headline, body] = board
    ? [
        board.headline,
        html`${terms(study, board)}${pair(html`<div class="policies">${policyTable(tabled(study), policies)}</div>`, plot, study, BESIDE)}${paragraph(reasonsInWords(study, board)[0], "gain")}`,
      ]
    : withoutAdvice(study);
  const doubts = doubtsInWords(study).filter(Boolean);
  const told = within(room.doubts, doubts);
  const more = new Set(doubts).size - told.length;
  return html`<p class="eyebrow">${board ? "Recommendation" : "No recommendation"}</p>
<h2${headline.length > LONG && html` class="long"`}>${headline}</h2>
${body}
${warningBox("What could make this wrong", more > 0 ? [...told, `The appendix has ${counted(more, "more point")}.`] : told)}`;
}

function renewal(study: Study, board: Board | undefined, room: Room): Html | false {
  const { quotes = [] } = study.comparison;
  // What changes comes before what is declined.
  const changing = quotes.toSorted((a, b) => Number(a.verdict === "decline") - Number(b.verdict === "decline"));
  const scaled = tabled(study);
  const unit = unitName("money", scaled);
  const shown = changing.slice(0, room.quotes);
  const table = quotesTable(shown, {}, true);
  const notes = within(room.renewal, [
    quotes.length > shown.length && `The appendix has ${counted(quotes.length - shown.length, "more quote")}.`,
    board && programmesInWords(board),
    ...fewYearsWarnings(quotes.filter(buys)).map(firstSentence),
    ...shown.map(({ label, note }) => note && `On "${label}": ${firstSentence(note)}`),
  ]);
  return (
    quotes.length > 0 &&
    html`<div class="quotes">${tableHtml(table, { stacks: false, divisor: scaled.divisor })}${paragraph([unit && `Amounts are in ${unit}.`, table.columns?.includes("Worth up to") && "Buy a treaty only below what it is worth."], "quiet")}</div>${paragraph(notes)}`
  );
}

function alternatives(study: Study, board: Board | undefined, plots: Plot[], room: Room): Html {
  const { results, quotes } = study.comparison;
  const hasRivals = board && results.length > (board.today ? 2 : 1);
  const prose = paragraph(within(room.reasons, board ? reasonsInWords(study, board)[1] : []));
  const [first, second] = plots;
  // Two tables leave no room for a plot across the page.
  const isFull = quotes && hasRivals && quotes.length + results.length > MOST.rows;
  return html`<h2>${quotes ? "Reinsurance and the trade-off" : hasRivals ? "The alternatives" : "The reasons"}</h2>
${renewal(study, board, room)}
${!isFull && prose}
${hasRivals && html`<div class="strategies">${strategyTable(tabled(study), recommended(study.comparison))}</div>`}
${pair(isFull ? prose : second && figure(first, study), isFull ? first : (second ?? first), study)}
${paragraph([board && belowCurveInWords(study, board)])}`;
}

/** The first sentence of each, those in doubt first. The last in a model's list are the most general. */
function assumptions({ assumptions: all = [] }: Study, words: number): Html | false {
  // What holds for one line or firm alone is left to the appendix, unless it is in doubt.
  const ranked = all
    .filter((one) => one.topic !== "left out" && (!one.place || one.verdict?.holds === false))
    .toReversed();
  ranked.sort((a, b) => Number(b.verdict?.holds === false) - Number(a.verdict?.holds === false));
  const told = within(
    words,
    ranked.map(({ text }) => firstSentence(text)),
  );
  const items = told.flatMap((text) => ranked.filter((one) => firstSentence(one.text) === text).slice(0, 1));
  const item = ({ text, verdict, ...rest }: (typeof all)[number]) =>
    html`<li>${rest.place && `${subjectOf({ text, ...rest })}: `}${plainFigures(firstSentence(text))}${verdict?.holds === false && html` <b class="amiss">The data put this in doubt.</b>`}</li>`;
  return (
    items.length > 0 &&
    html`<h3>What this assumes</h3><ul class="assumed">${all.filter((one) => items.includes(one)).map(item)}</ul>`
  );
}

function firmness(study: Study, tornado: Plot | undefined, assumed: number): Html {
  const scaled = tabled(study);
  const stress = stressTable(scaled);
  const isShown = (_: unknown, at: number) => at < 5 && (at !== 1 || outlooksOf(study).length > 1);
  const brief = {
    ...stress,
    columns: stress.columns?.filter(isShown),
    rows: stress.rows.map((row) => row.filter(isShown)),
  };
  const lines = titledTable(badYearTable(scaled, MOST.lines), scaled);
  const { warnings, results, best } = study.comparison;
  const notes = warnings.length + (results[best ?? -1]?.warnings.length ?? 0) + study.omissions.length;
  return html`<h2>How firm is this?</h2>
<div class="stress">${titledTable(brief, scaled)}</div>
${pair(lines, tornado, study)}
${paragraph([...firmnessInWords(study), ...study.omissions.map(firstSentence)])}
${assumptions(study, assumed)}
<p class="quiet">The appendix has the exact optimum, all assumptions${notes > 0 && `, ${counted(notes, "note")} for the actuary`} and each figure's error.</p>`;
}

type Sheet = [id: string, link: string, body: Html];

function wordsIn(sheets: Sheet[]): number {
  const markup = sheets.map(([, , body]) => body.markup).join(" ");
  return markup
    .replace(/<(desc|button)[^>]*>.*?<\/\1>|<[^>]*>/g, " ")
    .trim()
    .split(/\s+/).length;
}

/** The sheets, and the size of type at which each fits a page. */
export function sheetsOf(study: Study, plots: Plots, [room, ...tighter] = ROOMS): { sheets: Sheet[]; type: string } {
  const [board, [lead, ...others]] = [boardOf(study), plots.paper];
  // Where the scenario has no unit, the study's sentences spell their millions out in digits.
  const inWords = (text: string) => withoutExponents(study.unit ? text : inMillions(text));
  const plain = (body: Html) => trusted(body.markup.replace(/>[^<]+/g, inWords));
  const third = (words: number): Sheet => ["firmness", "How firm", plain(firmness(study, plots.tornado, words))];
  const sheets: Sheet[] = [
    ["decision", "Decision", plain(decision(study, board, lead, room))],
    ["alternatives", "Alternatives", plain(alternatives(study, board, board ? others : plots.paper, room))],
    third(room.assumptions),
  ];
  const spare = MOST.words - wordsIn(sheets);
  if (spare < 0 && tighter.length > 0) return sheetsOf(study, plots, tighter);
  if (spare > 0 && room !== ROOMS[0]) sheets[2] = third(room.assumptions + spare);
  const fullest = Math.max(...sheets.map((sheet) => wordsIn([sheet])));
  return { sheets, type: fullest > TYPE.usual ? "small" : fullest > TYPE.large ? "usual" : "large" };
}
