/**
 * Node 20's only optimizing compiler takes a third of a short run's processor time. With less inlining and a later start,
 * the tests take a fifth less. No result depends on these budgets, and later versions need none.
 */
export const NODE_FLAGS = process.versions.v8.startsWith("11.3.")
  ? ["--max-inlined-bytecode-size-cumulative=120", "--interrupt-budget=250000"]
  : [];
