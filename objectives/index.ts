import type { Catalog } from "../src/contracts/catalog.js";
import { CONSTRAINTS } from "./constraints.js";
import { weightedSum } from "./weighted-sum.js";

/** The built-in objectives' part of a catalog. */
export const OBJECTIVES: Omit<Catalog, "models" | "strategies"> = { scores: [], constraints: CONSTRAINTS, weightedSum };
