import type { Command } from "commander";
import { checkOutput, confirmOutput, writeOutput } from "./files.js";
import { type Formats, formatOf } from "./formats.js";

/** The page's code loads only when it is asked for. */
const html = async (): Promise<string> => (await import("../reports/app/render.js")).renderApp();
const FORMATS: Formats<typeof html> = {
  byExtension: { ".html": html, ".htm": html },
  usual: html,
  remedy: "Name a file that ends in .html.",
};

export function registerApp(program: Command): void {
  program
    .command("app")
    .description("write an offline page that goes from a claims file to a report, with no terminal")
    .option("-o, --out <file>", "the page to write", "finetti.html")
    .addHelpText("after", "\nExamples:\n  finetti app\n  finetti app --out dividends.html")
    .action(async ({ out }: { out: string }) => {
      checkOutput(out, true);
      writeOutput(out, await formatOf(out, FORMATS)(), true);
      confirmOutput(out, `Wrote ${out}\nOpen it in a browser, or mail it to a colleague. It needs no network.`);
    });
}
