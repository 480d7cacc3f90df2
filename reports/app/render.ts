import { examples as files, licences, scenarioTexts, script, scriptHashes, style, worker } from "finetti:app-assets";
import type { FormPart } from "../../src/study/form.js";
import { VERSION } from "../../src/version.js";
import { optionsHtml } from "../field.js";
import { headHtml, html, trusted } from "../html.js";
import { pack } from "../page-data.js";
import { type AppData, isScenarioName } from "./app-data.js";
import { modelForm } from "./prepare.js";

const NAMES: FormPart = {
  id: "names",
  label: "Money and title",
  questions: [
    { id: "currency", label: "Currency", unit: "text", empty: "none", hint: "Such as EUR." },
    {
      id: "unit",
      label: "Amounts are in",
      unit: "text",
      empty: "ones",
      suggests: ["thousand", "million", "billion"],
      hint: "Such as thousand or million.",
    },
    { id: "title", label: "Title", unit: "text", fallback: "Dividends and reinsurance" },
  ],
};

function appData(): AppData {
  const { parts, examples } = modelForm();
  const scenarios = Object.entries(scenarioTexts).map(([name, text]) => {
    const named = Object.keys(files).filter((other) => !isScenarioName(other) && text.includes(other));
    const title = /^title: (.*)$/m.exec(text)?.[1] ?? name;
    return { title, files: Object.fromEntries([name, ...named].map((file) => [file, {}])), typed: {} };
  });
  return { parts: [NAMES, ...parts], examples: [...examples, ...scenarios], files };
}

/** The offline page, on which a file and a short form lead to advice and a report. */
export function renderApp(): string {
  const data = appData();
  const group = (label: string, ofScenarios: boolean) => {
    const choices = data.examples.flatMap(({ title, files: own }, index): [string, string][] =>
      Object.keys(own).some(isScenarioName) === ofScenarios ? [[String(index), title]] : [],
    );
    return html`<optgroup label="${label}">${optionsHtml(choices)}</optgroup>`;
  };
  return html`<!doctype html>
<html lang="en">
${headHtml({ title: "finetti: dividends and reinsurance", version: VERSION, style, scriptHashes })}
<body class="app">
<header>
<div><p class="eyebrow">finetti ${VERSION}</p><h1>Find the best dividend and reinsurance strategy</h1>
<p>Everything is computed in this browser. The page needs no network, and your data never leaves it.</p></div>
</header>
<p id="unsupported" class="warnings">This page needs JavaScript, in Chrome or Edge 110, Firefox 115, Safari 16.4, or a later one. If this is the preview of a mail or a file, save it and open it in a browser.</p>
<main class="needs-script">
<section id="data">
<h2><span class="step">1</span> Your data</h2>
<div class="ways">
<div id="drop"><label for="file">Claims file</label>
<input type="file" id="file" multiple aria-describedby="file-hint">
<small id="file-hint">Choose one or several, or drop them here: claims lists, a capital model's years or catastrophe tables, as CSV or xlsx; or a saved scenario.</small></div>
<div><label for="example">Or start from an example</label>
<div class="row"><select id="example">${group("Files and the form", false)}${group("Scenarios", true)}</select>
<button type="button" id="open-example">Open</button></div></div>
</div>
<p id="file-state" aria-live="polite"></p>
<div id="tables"></div>
<div id="found" class="found"></div>
<div id="more" class="row" hidden><label for="another">Add another file</label><input type="file" id="another" multiple></div>
</section>
<section id="inputs">
<h2><span class="step">2</span> Your firm</h2>
<form id="form" autocomplete="off" novalidate>
<p id="form-hint">One file, the surplus and the premium are enough to start. Amounts may be typed as 300, 300m or €300,000,000. An empty field takes the value shown in grey.</p>
<div id="fields"></div><datalist id="line-names"></datalist>
<div class="row"><button type="submit" class="primary">Find the best strategy</button></div>
<div id="faults" role="alert"></div>
</form>
</section>
<section id="results" data-state="idle">
<h2 tabindex="-1"><span class="step">3</span> The advice</h2>
<p id="outdated" class="warnings" hidden>The inputs have changed since this advice. Find the best strategy again to bring it up to date.</p>
<p id="waiting" class="quiet">It appears here, with the full report behind it.</p>
<div id="advice" role="status"></div>
<div id="work" class="row" hidden><progress aria-label="Progress"></progress><span id="doing"></span><button type="button" id="cancel">Cancel</button></div>
<div id="saving" class="row" hidden>
<button type="button" id="save-report">Save the report</button>
<button type="button" id="save-workbook">Save the workbook</button>
<button type="button" id="save-scenario">Save the scenario</button>
<button type="button" id="save-bundle" hidden>Save it with its data</button>
</div>
<p id="remark" aria-live="polite"></p>
<div id="reasons"></div>
<div id="report"></div>
</section>
</main>
<script type="application/json" id="app-data">${trusted(pack(data))}</script>
<script type="text/plain" id="engines">${trusted(worker)}</script>
<script>${trusted(script)}</script>
<template id="licences">${licences}</template>
</body>
</html>
`.markup;
}
