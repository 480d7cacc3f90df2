/** The sources in `reports/page`, bundled by `scripts/page-assets.ts`. */
declare module "finetti:page-assets" {
  export const script: string;
  /** The script's SHA-256 in base 64, by which the page's security policy lets it run. */
  export const scriptHash: string;
  export const worker: string;
  export const style: string;
  /** Of the packages in the script and the worker. */
  export const licences: string;
}
