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

export interface Head {
  title: string;
  version: string;
  style: string;
  /** The SHA-256, in base 64, of each script that may run. A frame inherits the policy, so its script counts too. */
  scriptHashes: string[];
}

/** Nothing may be fetched or sent, and no script runs but those named. */
function securityPolicy(hashes: string[]): string {
  const scripts = `script-src ${hashes.map((hash) => `'sha256-${hash}'`).join(" ")} 'wasm-unsafe-eval'; worker-src blob:`;
  return `default-src 'none'; ${scripts}; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
}

/** The head of a page that needs no other file and no network. */
export function headHtml({ title, version, style, scriptHashes }: Head): Html {
  return html`<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(scriptHashes)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="finetti ${version}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${trusted(style)}</style>
</head>`;
}
