export type Method = "exact" | "numeric" | "simulation";

/** A number with its absolute error (for `simulation`, one standard error) and the way it was found. */
export interface Estimate {
  value: number;
  error: number;
  method: Method;
}
