import type { Analysis } from "../analysis.js";
import { pathFigures } from "./paths.js";

export const oneFirmAnalysis: Analysis<"compound-poisson" | "brownian"> = { figures: pathFigures };
