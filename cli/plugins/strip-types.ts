import { transform } from "sucrase";

/** TypeScript as JavaScript, with every line where it was. The types are not checked. */
export function stripTypes(source: string, filePath: string): string {
  return transform(source, { transforms: ["typescript"], disableESTransforms: true, filePath }).code;
}
