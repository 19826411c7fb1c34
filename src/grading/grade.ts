import { dirname, extname } from "node:path";
import { guardOutputs } from "../node/files/guard-outputs.js";
import { makeFolder, writeFileAtomically } from "../node/files/write-file.js";
import { FULL_MARKS, TASK_LIMITS } from "../problem/task-rules.js";
import { formatScore } from "../scoring/check.js";
import type { Warn } from "../solver/result.js";
import { greedyValue } from "../solver/simple-solution.js";
import { plural, reasonOf } from "../support/errors.js";
import { checkArgument, checkOptions } from "../support/option-checks.js";
import { areTexts, testCasesOf } from "../testsets/given-cases.js";
import { memoryWarnings } from "./attempt.js";
import { withBuilt } from "./build-entrants.js";
import { builtIn, type Competitor } from "./built-in.js";
import { comparePrograms } from "./compare-programs.js";
import { filesOf, findEntrants } from "./entrants.js";
import { GRADE_CHECKS, type GradeOptions, somePrograms } from "./grade-options.js";
import { addUp, type CaseScale, gradeCase, marksOf, type Sheet } from "./grade-sheet.js";
import { KeptOutputs } from "./keep-outputs.js";
import { lostMarks } from "./lost-marks.js";
import { pickCases } from "./pick-cases.js";
import type { GradeReport, RankedGrade } from "./ranking.js";
import { type CaseRuns, runCases } from "./run-cases.js";
import { isFile } from "./runner/program.js";
import { prepareToSave, saveBest } from "./save-answers.js";
import { scoreboardOf } from "./scoreboard/scoreboard.js";
import { sum } from "./statistics.js";

function scaleOf({ item: { name, instance }, stored, best }: CaseRuns, warn: Warn): CaseScale | undefined {
  if (!stored || !best) return undefined;
  const { wheels, segments } = instance;
  const greedy = greedyValue(instance);
  if (stored.aligned < greedy) warn(`${name}: its answer lines up ${stored.aligned}, below greedy's ${greedy}`);
  return { name, wheels, segments, greedy, best: best.aligned, ...(best !== stored && { storedBest: stored.aligned }) };
}

function sheetsOf(
  entrants: readonly Competitor[],
  results: readonly CaseRuns[],
  isRepeated: boolean,
  kept: KeptOutputs | undefined,
  warn: Warn,
): Sheet[] {
  const scales = results.map((result) => scaleOf(result, warn));
  return entrants.map(({ program, method }, entrant) =>
    results.map(({ item, repeats }, index) =>
      repeats.map((outcomes, repeat) => ({
        ...gradeCase(scales[index] as CaseScale, outcomes[entrant]),
        ...(isRepeated && { repeat: repeat + 1 }),
        ...(kept && (program ?? method) && { kept: kept.filesOf(entrant, item, repeat) }),
      })),
    ),
  );
}

function gradesOf(
  entrants: readonly Competitor[],
  sheets: readonly Sheet[],
  segments: readonly number[],
): RankedGrade[] {
  const totals = sheets.map((sheet) => addUp(sheet, segments));
  return entrants.map(({ command, name, build, method }, index) => ({
    command,
    name,
    rank: 1 + totals.filter(({ score }) => score > totals[index].score).length,
    build,
    ...(method && { method }),
    ...totals[index],
    lostMarks: lostMarks(sheets[index], marksOf(segments)),
  }));
}

function partialOf(results: readonly CaseRuns[], marks: readonly number[], repeat: number): string | undefined {
  if (results.every(({ repeats }) => repeats.length === repeat)) return undefined;
  const reached = marks.filter((_, index) => results[index].repeats.length > 0);
  const runs = sum(results.map(({ repeats }) => repeats.length));
  if (reached.length === results.length)
    return `interrupted after ${runs} of each entrant's ${repeat * results.length} runs`;
  const worth = `worth ${formatScore(sum(reached))} of the ${FULL_MARKS} marks`;
  return `interrupted after ${reached.length} of ${plural(results.length, "case")}, ${worth}`;
}

const asPartial = (path: string): string =>
  `${path.slice(0, path.length - extname(path).length)}.partial${extname(path)}`;

/**
 * Runs programs that read an instance on stdin and answer on stdout, and scores them by the task's rules. A program is
 * a shell command, or the path of a source file or of a folder of sources.
 */
export async function grade(
  programs: string | readonly string[],
  options: GradeOptions = {},
): Promise<GradeReport<RankedGrade>> {
  checkOptions(options, GRADE_CHECKS);
  checkArgument("programs", programs, somePrograms(options));
  const { timeLimit = TASK_LIMITS.timeLimit, memoryLimit = TASK_LIMITS.memoryLimit, repeat = 1, jobs = 1 } = options;
  const { only, workLimit, save, keep, html, signal, onProgress } = options;
  const warnings = await memoryWarnings(memoryLimit);
  const warn: Warn = (warning) => warnings.push(warning);
  const otherFolders = [save, keep, ...(areTexts(options.cases) ? options.cases : [])];
  const entrants = await findEntrants([programs].flat(), options.submissions, otherFolders, warn, options);
  const methods = [...new Set(options.methods)].map(builtIn);
  const allCases = await testCasesOf(options.cases, warn);
  const cases = only ? pickCases(allCases, only) : allCases;
  const kept = keep === undefined ? undefined : new KeptOutputs(keep, [...entrants, ...methods], cases, repeat);
  const inputs = [...filesOf(entrants), ...allCases.flatMap(({ instance, answer }) => [instance, answer])];
  guardOutputs({ inputs, outputs: [html, html && asPartial(html), ...(kept?.files() ?? [])] });
  if (save !== undefined) prepareToSave(save, cases);
  if (html !== undefined) makeFolder(dirname(html));
  kept?.writeInstances();

  const saved = new Set<string>();
  const total = repeat * cases.length;
  const onBuild = (name: string): void => onProgress?.({ done: 0, total, name: `building ${name}` });
  return withBuilt(entrants, { timeLimit, memoryLimit, signal, onBuild, warn }, async (programs) => {
    const built = [...programs, ...methods];
    const results = await runCases(built, cases, {
      ...{ limits: { timeLimit, memoryLimit, signal }, workLimit, repeat, jobs, warn },
      onBegin: ({ name }, done) => onProgress?.({ done, total, name }),
      onAttempt: (item, entrant, round, attempt) => kept?.writeOutput(entrant, item, round, attempt, warn),
      onRecord(item, answer) {
        for (const path of save === undefined ? [] : saveBest(save, item, answer, warn)) saved.add(path);
      },
    });
    const sheets = sheetsOf(built, results, repeat > 1, kept, warn);
    const segments = cases.map(({ instance }) => instance.segments);
    const partial = partialOf(results, marksOf(segments), repeat);
    const report = {
      programs: gradesOf(built, sheets, segments),
      comparisons: comparePrograms(sheets, marksOf(segments)),
      timeLimit,
      memoryLimit,
      complete: partial === undefined,
      ...(partial && { partial }),
      solved: results.flatMap(({ item, stored }) => (stored && !item.answer ? [item.name] : [])),
      saved: [...saved],
      warnings,
    };
    if (html === undefined) return report;
    const scoreboard = partial && isFile(html) ? asPartial(html) : html;
    try {
      writeFileAtomically(scoreboard, await scoreboardOf(report, sheets, results, !options.cases));
      if (scoreboard !== html) warn(`${html} is left as it was, and the partial scoreboard is ${scoreboard}`);
      return { ...report, scoreboard };
    } catch (error) {
      // Only a warning, so that the grades are not lost.
      warn(reasonOf(error));
      return report;
    }
  });
}
