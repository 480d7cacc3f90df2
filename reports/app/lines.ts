import type { Typed } from "../../src/study/form.js";
import type { Labels } from "../../src/study/format.js";
import { fold } from "../../src/wording.js";
import type { LineData, TableReading } from "./reading.js";

interface ReadFile {
  typed: Typed;
  reading?: TableReading;
  fieldOf(setting: string): string;
}

/** The lines of all the files, each under a name of its own. */
export function linesIn(files: ReadFile[], labels: Labels): LineData[] {
  const taken = new Set<string>();
  return files.flatMap(({ typed, reading, fieldOf }) =>
    (reading?.lines ?? []).map((line) => {
      let { name } = line;
      for (let copy = 2; taken.has(fold(name)); copy++) name = `${line.name} ${copy}`;
      taken.add(fold(name));
      return { ...line, name, unitField: !typed.unit ? fieldOf("unit") : labels.unit ? undefined : "unit" };
    }),
  );
}
