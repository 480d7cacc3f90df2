import { unpack } from "../page-data.js";
import { plotsOf } from "../plots-of.js";
import { scenarioText, selfContained } from "../scenario-text.js";
import { download } from "./download.js";
import { enliven } from "./live-figure.js";
import { startWhatIf } from "./what-if.js";

const data = unpack(document.getElementById("page-data")?.textContent ?? "");
const { study } = data;
document.documentElement.classList.add("live");

const plots = new Map(
  Object.values(plotsOf(study))
    .flat()
    .map((plot) => [plot?.id, plot]),
);
for (const figure of document.querySelectorAll<HTMLElement>("[data-plot]")) {
  const plot = plots.get(figure.dataset.plot ?? "");
  if (plot) enliven(figure, plot, study);
}

// A link opens the part that it leads to, and the whole appendix is printed.
for (const link of document.querySelectorAll("nav a"))
  link.addEventListener("click", () =>
    document.querySelector(`details${link.getAttribute("href")}`)?.setAttribute("open", ""),
  );
let folded: Element[] = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  for (const part of folded) part.setAttribute("open", "");
});
addEventListener("afterprint", () => {
  for (const part of folded) part.removeAttribute("open");
});

document.getElementById("save-scenario")?.addEventListener("click", () => {
  download(
    "scenario.yaml",
    "application/yaml",
    scenarioText(selfContained(study.document, study.tables), study.placeholders),
  );
});

const section = document.getElementById("what-if");
const form = section?.querySelector("form");
if (section && form) startWhatIf(section, form, data);
