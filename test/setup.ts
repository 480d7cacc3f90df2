import { tuneCompiler } from "../cli/compiler-settings.js";

await tuneCompiler();
