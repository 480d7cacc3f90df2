export const EXIT = { fault: 1, badInput: 2, infeasible: 3 };
