// Stands in for the global `performance` in the programs, which only read its clock. Node loads a dozen modules at the
// first mention of the real one.
export const performance = { now: (): number => 1000 * process.uptime() };
