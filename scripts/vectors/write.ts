// Compiles the vector code. The result is kept in the repository, so that no build, test or page needs the compiler.
import { readFileSync, writeFileSync } from "node:fs";
import { compileString } from "assemblyscript/asc";
import { SOURCE, stamp, TARGET } from "./files.js";

const { error, stderr, binary } = await compileString(readFileSync(SOURCE, "utf8"), {
  optimizeLevel: 3,
  runtime: "stub",
  enable: ["simd"],
});
if (error || !binary) throw new Error(`${SOURCE.pathname} does not compile:\n${stderr.toString()}`);
writeFileSync(TARGET, `${stamp()}\nexport const COMPILED: string =\n  "${Buffer.from(binary).toString("base64")}";\n`);
