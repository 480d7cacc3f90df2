import type { FormPart, ModelForm } from "../../src/study/form.js";

/** What the page's script is told. */
export interface AppData {
  parts: FormPart[];
  /** A scenario's has nothing `typed`. */
  examples: (Omit<ModelForm["examples"][number], "typed"> & { typed?: Record<string, string> })[];
  /** The text of the examples' files, by name. */
  files: Record<string, string>;
}

export const isScenarioName = (name: string): boolean => /\.(?:ya?ml|json)$/i.test(name);
