import { type Html, html, trusted } from "./html.js";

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
