// The part of the library that runs anywhere: what a browser bundle gets, and "lucky-wheels/core".
export { crosscheckProgram } from "./crosscheck/crosscheck-function.js";
export type { SolverFunction } from "./crosscheck/function-entrant.js";
export type { ProgramOptions } from "./crosscheck/options.js";
export type { ProgramReport } from "./crosscheck/program-report.js";
export type { GridCell, ProgramCase } from "./crosscheck/record.js";
export { type Family, type Generated, type GenerateOptions, generate } from "./generate/generate.js";
export { type ExportFormat, type ExportOptions, exportChunks, exportModel } from "./models/export.js";
export { evaluate } from "./problem/evaluate.js";
export { formatAnswer, formatInstance } from "./problem/format.js";
export type { Answer } from "./problem/instance.js";
export { type Instance, instanceFromRows } from "./problem/instance.js";
export { parseAnswer } from "./problem/read-answer.js";
export { parseInstance } from "./problem/read-instance.js";
export { score } from "./problem/task-rules.js";
export { type DrawOptions, draw } from "./render/draw.js";
export { type CheckOptions, type CheckReport, check, judge } from "./scoring/check.js";
export type { IlpSolver, Method, ProveOptions, SolveOptions } from "./solver/options.js";
export type { MethodReport, Progress, ProofOutlook, Result, StopReason } from "./solver/result.js";
export { prove, solve } from "./solver/solve.js";
export {
  ArgumentError,
  InputError,
  LimitError,
  LuckyWheelsError,
  OutputError,
  UnsupportedError,
} from "./support/errors.js";
