/** Markup that is known to be safe. Anything else that enters a template is escaped. */
export interface Html {
  markup: string;
}

type Part = Html | string | number | false | undefined | Part[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function write(part: Part): string {
  if (part === false || part === undefined) return "";
  if (Array.isArray(part)) return part.map(write).join("");
  if (typeof part === "object") return part.markup;
  return String(part).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/**
 * A template tag that keeps text as text.
 *
 * @example html`<p>${"a < b"}</p>`.markup // "<p>a &lt; b</p>"
 */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return { markup: strings.reduce((markup, string, index) => markup + write(parts[index - 1]) + string) };
}

/** For markup of our own making alone. */
export function trusted(markup: string): Html {
  return { markup };
}
