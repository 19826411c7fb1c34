// The library under Node: the core, with `solve` and `prove` that can use threads and files, and all that needs Node.

export {
  type PackageFormat,
  type PackageOptions,
  type PackageReport,
  packageProblem,
} from "./contest/package/package-problem.js";
export * from "./core.js";
export { type StandardCase, standardSet } from "./generate/standard-set.js";
export {
  type CrosscheckOptions,
  type CrosscheckReport,
  crosscheck,
  crosscheckProgram,
} from "./grading/crosscheck/crosscheck.js";
export type { ProgramReport } from "./grading/crosscheck/programs.js";
export type { FoundEntrant } from "./grading/entrants.js";
export { grade } from "./grading/grade.js";
export type { GradeOptions } from "./grading/grade-options.js";
export type { GradedCase, ProgramGrade } from "./grading/grade-sheet.js";
export type { GradeReport, RankedGrade } from "./grading/ranking.js";
export { readAnswer, readInstance } from "./node/files/read-file.js";
export { type Verification, type VerifyOptions, type VerifyProgress, verify } from "./node/proof/verify.js";
export { prove, solve } from "./node/solve.js";
export { drawPage } from "./page/draw-page.js";
export { type BatchOptions, batch } from "./testsets/batch/batch.js";
export type { BatchRow } from "./testsets/batch/batch-row.js";
export type { TestCase } from "./testsets/best-answers.js";
export type { NamedInstance } from "./testsets/find/find-cases.js";
