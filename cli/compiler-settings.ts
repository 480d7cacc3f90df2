/**
 * For Node 20, whose only optimizing compiler takes a third of a long study's processor time, and takes it again on each
 * thread. With less inlining and a later start, a report takes about a tenth less. Later versions have a quick compiler too.
 *
 * Both are mere budgets, and so safe to change while a function is being compiled. `--max-inlined-bytecode-size` is not:
 * V8 aborts if a function that it chose to inline has since become too large.
 */
const FLAGS = ["--max-inlined-bytecode-size-cumulative=120", "--interrupt-budget=250000"];

/** Sets V8 up for the engines. No result depends on it. */
export async function tuneCompiler(): Promise<void> {
  if (!process.versions.v8.startsWith("11.3.")) return;
  const { setFlagsFromString } = await import("node:v8");
  for (const flag of FLAGS) setFlagsFromString(flag);
}
