/** The sources in `reports/page`, bundled by `scripts/page-assets.ts`. */
declare module "finetti:page-assets" {
  export const script: string;
  /** The script's SHA-256 in base 64, by which the page's security policy lets it run. */
  export const scriptHash: string;
  /** Deflated, and in base 64. */
  export const worker: string;
  export const style: string;
  /** Of the packages in the script and the worker. */
  export const licences: string;
}

/** The sources in `reports/app`, bundled by `scripts/page-assets.ts`. */
declare module "finetti:app-assets" {
  export const script: string;
  /** The SHA-256 in base 64 of this script and of the report's, by which the page's security policy lets them run. */
  export const scriptHashes: string[];
  /** Deflated, and in base 64. */
  export const worker: string;
  export const style: string;
  export const licences: string;
  /** Each file in `examples` and `examples/data` by its name, packed in the same way, and the scenarios as text. */
  export const examples: Record<string, string>;
  export const scenarioTexts: Record<string, string>;
}
