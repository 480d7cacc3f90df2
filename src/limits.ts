import { InputError } from "./input-error.js";

const MEGABYTE = 2 ** 20;

/** The most that finetti takes on. Past each of these, input is refused before the work begins. */
export const LIMITS = {
  scenarioBytes: 2 * MEGABYTE,
  /** Counted with every YAML alias written out. */
  scenarioValues: 500_000,
  scenarioKeys: 5000,
  scenarioDepth: 32,
  yamlAliases: 1000,
  strategies: 100,
  firms: 10,
  lines: 50,
  /** In one strategy. */
  treaties: 40,
  optionalQuotes: 20,
  /** The numbers in one list parameter, such as a band's levels. */
  listLength: 99,
  claimsFileBytes: 400 * MEGABYTE,
  claimsRows: 10_000_000,
  claimsColumns: 16_384,
  claimsRowLength: MEGABYTE,
  /** Of the parts of a workbook that are read, once unzipped. */
  workbookBytes: 500 * MEGABYTE,
  /** Of a compound loss. */
  claimRate: 1_000_000_000,
  paths: 1_000_000_000,
  threads: 256,
  bootstrapSamples: 10_000,
} as const;

/** Refuses a count past its limit. `what` is a plural, such as "paths". */
export function checkLimit(count: number, limit: number, what: string, remedy: string): void {
  if (count <= limit) return;
  throw new InputError(`more than ${limit.toLocaleString("en-US")} ${what}, which is the limit. ${remedy}`);
}

export function checkSize(bytes: number, limit: number, what: string, remedy: string): void {
  if (bytes > limit) throw new InputError(`${what} is larger than the limit of ${limit / MEGABYTE} MB. ${remedy}`);
}
