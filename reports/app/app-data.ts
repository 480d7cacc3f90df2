import type { FormPart, ModelForm } from "../../src/study/form.js";

/** What the page's script is told. */
export interface AppData {
  parts: FormPart[];
  examples: ModelForm["examples"];
  /** The examples' files by name, deflated, in base 64. */
  files: Record<string, string>;
}

export const isScenarioName = (name: string): boolean => /\.(?:ya?ml|json)$/i.test(name);

/** A browser gives no folders, so files go by this. */
export const lastName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;
