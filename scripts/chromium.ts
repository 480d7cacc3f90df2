import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** The address bar's own pages are loaded for each new window, and take as long as a report does. */
const WITHOUT_WEB_UI = "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI";

/** Starts the Chromium that `CHROMIUM` names, or else the one on the path. */
export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  const executablePath = process.env.CHROMIUM ?? onPath;
  if (!executablePath) throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its file.");
  return chromium.launch({ executablePath, args: [WITHOUT_WEB_UI] });
}
