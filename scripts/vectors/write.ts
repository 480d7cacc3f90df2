// Compiles the vector code. The result is kept in the repository, so that no build, test or page needs the compiler.
import { readFileSync, writeFileSync } from "node:fs";
import { compileString } from "assemblyscript/asc";
import { MODULES, stamp } from "./files.js";

for (const module of MODULES) {
  const { source, target } = module;
  const { error, stderr, binary } = await compileString(readFileSync(source, "utf8"), {
    optimizeLevel: 3,
    runtime: "stub",
    enable: ["simd"],
  });
  if (error || !binary) throw new Error(`${source.pathname} does not compile:\n${stderr.toString()}`);
  writeFileSync(
    target,
    `${stamp(module)}\nexport const COMPILED: string =\n  "${Buffer.from(binary).toString("base64")}";\n`,
  );
}
