import { InputError } from "../src/input-error.js";

/** The message of the `InputError` that a step throws, or undefined when it passes. Any other error is a fault. */
export function refusal(step: () => unknown): string | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
