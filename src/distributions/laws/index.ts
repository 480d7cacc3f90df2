// The only list of laws. The published types reach these files, so none may export a field or any other type of zod.
export { capped } from "./capped.js";
export { compound } from "./compound.js";
export { empirical } from "./empirical.js";
export { exponential } from "./exponential.js";
export { gamma } from "./gamma.js";
export { generalizedPareto } from "./generalized-pareto.js";
export { layered } from "./layered.js";
export { lognormal } from "./lognormal.js";
export { mixture } from "./mixture.js";
export { normal } from "./normal.js";
export { pareto } from "./pareto.js";
export { scaled } from "./scaled.js";
export { sum } from "./sum.js";
export { tail } from "./tail.js";
export { truncated } from "./truncated.js";
export { uniform } from "./uniform.js";
export { weibull } from "./weibull.js";
