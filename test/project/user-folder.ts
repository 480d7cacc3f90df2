import { cpSync, mkdirSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { CLI, emptyFolder, ROOT, run } from "../command.js";
import { NODE_FLAGS } from "../node-flags.js";

/** A folder with the command on its path, the package installed, and the clone's examples and build. */
export function userFolder() {
  const cwd = emptyFolder();
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  symlinkSync(ROOT, join(cwd, "node_modules/finetti"));
  symlinkSync(join(ROOT, "node_modules/@types"), join(cwd, "node_modules/@types"));
  const command = `#!/bin/sh\nexec node ${NODE_FLAGS.join(" ")} "${CLI}" "$@"\n`;
  writeFileSync(join(cwd, "node_modules/.bin/finetti"), command, { mode: 0o755 });
  symlinkSync(join(ROOT, "dist"), join(cwd, "dist"));
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  return { cwd, env: { ...process.env, PATH: join(cwd, "node_modules/.bin") + delimiter + process.env.PATH } };
}

/** What a strict compiler says of a user's programs, given by name, against the built declarations. */
export function compileStrictly(programs: Record<string, string>, types = "") {
  const user = userFolder();
  // A link would let the declarations reach the clone's own packages, which a user does not get.
  const installed = join(user.cwd, "node_modules/finetti");
  unlinkSync(installed);
  for (const part of ["package.json", "dist/types"])
    cpSync(join(ROOT, part), join(installed, part), { recursive: true });
  for (const [name, text] of Object.entries(programs)) {
    mkdirSync(dirname(join(user.cwd, name)), { recursive: true });
    writeFileSync(join(user.cwd, name), text);
  }
  const flags = [
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    ...(types ? ["--types", types] : []),
  ];
  return run(join(ROOT, "node_modules/.bin/tsc"), [...flags, ...Object.keys(programs)], user);
}
