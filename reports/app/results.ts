import type { Progress } from "../../src/contracts/engine.js";
import { earlyRuinFindings } from "../../src/study/advice/early-ruin.js";
import type { FormPart } from "../../src/study/form.js";
import { capitalized, listOf } from "../../src/study/format.js";
import type { Comparison } from "../../src/study/results.js";
import { html } from "../html.js";
import { download } from "../page/download.js";
import type { StudyInput } from "../page/tasks.js";
import { findingList, warningBox } from "../sections/parts.js";
import { element, fill } from "./elements.js";
import { appEngines } from "./engines.js";
import { sharedStudy } from "./shared-study.js";
import type { ReportFiles } from "./study-tasks.js";

/** The report as it would be saved, in a frame that grows with it, so that the page has one scroll bar. */
function reportFrame(page: string): HTMLIFrameElement {
  const frame = Object.assign(document.createElement("iframe"), { title: "The full report", srcdoc: page });
  frame.addEventListener("load", () => {
    const inner = frame.contentDocument;
    if (!inner) return;
    const fit = (): void => {
      frame.style.height = `${Math.ceil(inner.documentElement.getBoundingClientRect().height)}px`;
    };
    fit();
    new ResizeObserver(fit).observe(inner.body);
    // In such a frame a link to "#methods" would lead to this page's own address.
    inner.addEventListener("click", (event) => {
      const link = (event.target as Element).closest("a[href^='#']");
      const target = inner.getElementById(link?.getAttribute("href")?.slice(1) ?? "");
      if (link) event.preventDefault();
      if (!target) return;
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
      target.scrollIntoView();
    });
  });
  return frame;
}

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/** Each worker holds the scenario, so more would cost memory and gain little. */
const MOST_WORKERS = 12;

export interface Results {
  warm(): void;
  /** Clears the last advice, and shows that work has begun. */
  begin(): void;
  /** Ends the work, and keeps whatever it has given. */
  end(remark?: string): void;
  /** The advice first, and then the full report. It resolves with the fault that left it without advice, if any. */
  compute(job: StudyInput, sources: File[]): Promise<string | undefined>;
  /** Says that the advice no longer answers what the page shows. */
  outdate(): void;
}

function showAdvice({ recommendation, results, best, warnings, findings }: Comparison, parts: FormPart[]): void {
  const limits = parts.flatMap(({ questions = [] }) => questions.filter(({ metric }) => metric));
  const byField = (text: string) =>
    limits.reduce((all, { metric = "", label }) => all.replaceAll(metric, `“${label}”`), text);
  const ruin = best === null ? [] : earlyRuinFindings(results[best]);
  const cautions = [...warnings, ...(best === null ? [] : results[best].warnings)];
  element("advice").textContent = recommendation;
  fill(
    "reasons",
    html`${warningBox(
      "Take note",
      cautions.filter((text) => text !== recommendation).map(byField),
    )}${findingList([...findings, ...ruin])}`,
  );
}

export function createResults(parts: FormPart[]): Results {
  const section = element("results");
  const bar = section.querySelector("progress") as HTMLProgressElement;
  // Saving a long list takes a moment, and must not wait for the report.
  const writer = appEngines();
  const workers = Array.from({ length: Math.min(navigator.hardwareConcurrency || 1, MOST_WORKERS) }, appEngines);
  /** It leaves each of them started and idle. */
  const cancel = (): void => workers.forEach((worker) => void worker.cancel());
  let advised: { job: StudyInput; sources: File[] } | undefined;
  let bundle: { text: string; files: File[] } | undefined;
  let files: ReportFiles | undefined;
  let wanted: (() => void)[] = [];

  const remark = (text = ""): void => element("remark").replaceChildren(text);

  function enter(state: "idle" | "searching" | "reporting" | "advised" | "done"): void {
    const working = state === "searching" || state === "reporting";
    const hadFocus = element("work").contains(document.activeElement);
    section.dataset.state = state;
    element("work").hidden = !working;
    element("waiting").hidden = state !== "idle";
    element("saving").hidden = !advised;
    element("save-bundle").hidden = !bundle;
    for (const id of ["save-report", "save-workbook"]) element(id).hidden = state === "advised";
    if (hadFocus && !working) section.querySelector("h2")?.focus();
  }

  function stage(name: string): Progress {
    element("doing").textContent = `${name}…`;
    const progress: Progress = (_, share) => {
      if (share === undefined) bar.removeAttribute("value");
      else bar.value = share;
    };
    progress("");
    return progress;
  }

  function end(text?: string): void {
    cancel();
    enter(files ? "done" : advised ? "advised" : "idle");
    remark(text);
  }

  function onSave(id: string, save: (ready: NonNullable<typeof files>) => void): void {
    const attempt = (): void => files && save(files);
    element(id).addEventListener("click", () => {
      if (files) return attempt();
      if (!wanted.includes(attempt)) wanted.push(attempt);
      remark("It will be saved as soon as the full report is ready.");
    });
  }
  onSave("save-report", ({ page }) => download("report.html", "text/html", page));
  onSave("save-workbook", ({ workbook }) => download("report.xlsx", XLSX, workbook));
  element("save-scenario").addEventListener("click", async () => {
    if (!advised) return;
    const { job, sources } = advised;
    const { output, fault } = await writer.ask("savedScenario", job);
    if (!output || advised?.job !== job) return remark(fault);
    const { text, needs } = output;
    download("scenario.yaml", "application/yaml", text);
    bundle = needs.length > 0 ? { text, files: sources.filter(({ name }) => needs.includes(name)) } : undefined;
    element("save-bundle").hidden = !bundle;
    remark(
      bundle &&
        `The scenario needs ${listOf(needs)} in its folder. “Save it with its data” puts all in one zip, which this page opens too.`,
    );
  });
  element("save-bundle").addEventListener("click", async () => {
    const { output, fault } = bundle ? await writer.ask("zipped", bundle) : {};
    if (output) download("scenario.zip", "application/zip", output);
    else remark(fault);
  });

  return {
    warm: cancel,
    begin() {
      cancel();
      [advised, bundle, files, wanted] = [undefined, undefined, undefined, []];
      for (const id of ["advice", "reasons", "report", "remark"]) fill(id, false);
      element("outdated").hidden = true;
      stage("Checking the inputs");
      enter("searching");
    },
    end,
    async compute(job, sources) {
      const shared = sharedStudy(workers, job);
      const advice = await shared.advise(stage("Searching"));
      if (!advice.output) return capitalized(advice.fault ?? "");
      advised = { job, sources };
      showAdvice(advice.output, parts);
      enter("reporting");
      const { output, fault } = await shared.report(advice.output, stage("Writing the full report"));
      files = output;
      end(fault && `The advice stands, but the full report could not be made: ${fault}`);
      if (!output) return undefined;
      fill("reasons", false);
      element("report").append(reportFrame(output.page));
      for (const save of wanted) save();
      return undefined;
    },
    outdate() {
      element("outdated").hidden = section.dataset.state === "idle";
    },
  };
}
