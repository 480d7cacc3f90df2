// One table on the page: its settings beside its first rows, and what reading it found.
import type { Typed } from "../../src/study/form.js";
import { fieldHtml, optionsHtml } from "../field.js";
import { type Html, html } from "../html.js";
import { showNote } from "../page/form.js";
import { element, fill } from "./elements.js";
import type { Offer, TableReading } from "./reading.js";
import { previewHtml, showFindings } from "./reading-view.js";
import { roleId, SETTINGS, ticksIn, whereId } from "./settings.js";

export interface FileCard {
  file: File;
  /** The text of its settings. */
  typed: Typed;
  /** Absent until it is read with those settings. */
  reading?: TableReading;
  fieldOf(setting: string): string;
  show(reading: TableReading): void;
  remove(): void;
}

/** A setting's field, with the markup of its choices. */
interface Row {
  row: HTMLElement;
  entries?: string;
  wasLeading?: boolean;
}

/** Other columns follow from a change in one of these. */
const RESHAPING = ["sheet", "headerRow", "delimiter"];

const namesColumns = (id: string): boolean =>
  [whereId(""), roleId("")].some((start) => id.startsWith(start)) ||
  SETTINGS.some((setting) => setting.id === id && /columns|amounts|categories/.test(setting.among ?? ""));

function ticksHtml({ id, label }: Offer): Html {
  return html`<div class="control ticks"><span id="${id}-label">${label}</span>
<div id="${id}" role="group" tabindex="-1" aria-labelledby="${id}-label" aria-describedby="${id}-note"></div>
<small class="note" id="${id}-note"></small></div>`;
}

function entriesHtml({ id, choices = [], isTicked }: Offer): Html {
  const tick = ([value, words]: [string, string], at: number) =>
    html`<label><input type="checkbox" id="${id}-${at}" value="${value}"> ${words}</label>`;
  return isTicked ? html`${choices.map(tick)}` : optionsHtml(choices);
}

/** The fields are made once and only moved, so that neither their text nor the focus is lost to a new reading. */
export function createFileCard(id: string, file: File, typed: Typed, on: { change(): void; remove(): void }): FileCard {
  const markup = html`<div class="file" id="${id}" role="group" aria-labelledby="${id}-name">
<div class="row"><h3 id="${id}-name">${file.name}</h3><button type="button" id="${id}-remove">Remove this file</button></div>
<div class="beside"><div><div id="${id}-leading"></div><details><summary>More settings</summary><div id="${id}-others"></div></details></div>
<div class="preview" id="${id}-preview"></div></div><div class="found" id="${id}-found"></div></div>`;
  element("tables").insertAdjacentHTML("beforeend", markup.markup);
  element(`${id}-remove`).addEventListener("click", on.remove);
  const rows = new Map<string, Row>();
  const fieldOf = (setting: string): string => `${id}-${encodeURIComponent(setting)}`;

  function take({ id: setting, isTicked }: Offer): void {
    const entry = element<HTMLInputElement>(fieldOf(setting));
    const ticks = [...entry.querySelectorAll<HTMLInputElement>(":checked")].map(({ value }) => value);
    if (RESHAPING.includes(setting)) for (const other of Object.keys(typed).filter(namesColumns)) delete typed[other];
    if (setting === "column") delete typed.columns;
    if (setting === "columns") delete typed.column;
    typed[setting] = isTicked ? ticks.join("\n") : entry.value;
    card.reading = undefined;
    on.change();
  }

  function rowFor(offer: Offer): Row {
    const known = rows.get(offer.id);
    if (known) return known;
    const own = { ...offer, id: fieldOf(offer.id) };
    const field = offer.isTicked ? ticksHtml(own) : fieldHtml(own, { text: typed[offer.id] });
    element(`${id}-others`).insertAdjacentHTML("beforeend", field.markup);
    const made = { row: element(own.id).parentElement as HTMLElement };
    made.row.addEventListener("change", () => take(offer));
    rows.set(offer.id, made);
    return made;
  }

  function update(offer: Offer): void {
    const [state, field, text] = [rowFor(offer), fieldOf(offer.id), typed[offer.id] ?? ""];
    const [entry, entries] = [element<HTMLSelectElement>(field), entriesHtml({ ...offer, id: field }).markup];
    if (offer.choices && entries !== state.entries) entry.innerHTML = entries;
    if (offer.choices && !offer.isTicked) entry.value = text;
    for (const tick of entry.querySelectorAll("input")) tick.checked = ticksIn(text).includes(tick.value);
    state.entries = entries;
    showNote(field, { faulty: offer.stops, note: offer.note });
    state.row.classList.toggle("doubted", offer.isDoubted ?? false);
    // What has been in sight stays there, and what the user has found among the others stays with them.
    state.wasLeading ||= offer.isDoubted || (offer.isLeading && state.wasLeading === undefined);
    state.wasLeading ??= false;
  }

  const card: FileCard = {
    file,
    typed,
    fieldOf,
    show(reading) {
      const focused = document.activeElement?.id;
      card.reading = reading;
      reading.offers.forEach(update);
      for (const [setting, { row }] of rows) row.hidden = reading.offers.every((offer) => offer.id !== setting);
      for (const [home, isLeading] of [
        [element(`${id}-leading`), true],
        [element(`${id}-others`), false],
      ] as const) {
        const due = reading.offers.map(rowFor).filter(({ wasLeading }) => wasLeading === isLeading);
        due.forEach(({ row }, at) => {
          if (home.children[at] !== row) home.insertBefore(row, home.children[at] ?? null);
        });
      }
      if (focused && document.activeElement?.id !== focused) element(focused)?.focus();
      fill(`${id}-preview`, reading.preview && previewHtml(reading.preview, reading.uses, file.name));
      showFindings(`${id}-found`, reading);
    },
    remove: () => element(id).remove(),
  };
  return card;
}
