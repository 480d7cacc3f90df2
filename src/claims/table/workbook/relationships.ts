// Open Packaging Conventions (ECMA-376, part 2): a part is found by the link to it, whatever it is called.
import { type Archive, partName, readWhole } from "./zipped-xml.js";

export interface Relationship {
  id: string;
  /** The last word of its type, which the strict and the transitional format share: "worksheet", "styles". */
  type: string;
  part: string;
}

export const folderOf = (part: string): string => part.slice(0, part.lastIndexOf("/") + 1);

function resolve(source: string, target: string): string {
  const path: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? partName(target) : folderOf(source) + partName(target)).split("/")) {
    if (step === "..") path.pop();
    else if (step !== ".") path.push(step);
  }
  return path.join("/");
}

/** The links from a part, or from the package itself when `source` is empty. */
export function relationships(archive: Archive, source: string): Relationship[] {
  const folder = folderOf(source);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const links: Relationship[] = [];
  readWhole(archive, archive.names.includes(list) ? list : undefined, {
    open(name, { Id: id, Type = "", Target = "", TargetMode }) {
      if (name !== "Relationship" || TargetMode === "External") return;
      // Some writers give a path from the root, and leave off its slash.
      const [relative, rooted] = [resolve(source, Target), partName(Target)];
      const part = !archive.names.includes(relative) && archive.names.includes(rooted) ? rooted : relative;
      links.push({ id, type: Type.slice(Type.lastIndexOf("/") + 1), part });
    },
  });
  return links;
}
