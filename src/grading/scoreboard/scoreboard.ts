// A run's results as one self-contained page. The page's own script is in ui/.
import { encodeContents } from "../../page/contents.js";
import type { Answer } from "../../problem/instance.js";
import { SMALL_SUBTASK } from "../../problem/task-rules.js";
import { formatScore } from "../../scoring/check.js";
import { plural } from "../../support/errors.js";
import type { GradedCase, Sheet } from "../grade-sheet.js";
import { byRank, countFaults, formatNoise, type GradeReport, type RankedGrade } from "../ranking.js";
import type { CaseRuns } from "../run-cases.js";
import type { Board, BoardCase, BoardEntrant, BoardRun } from "./board.js";

const BOARD_TAG = '<script id="board" type="application/json">';

function runOf(row: GradedCase, answer: Answer | undefined, { build }: RankedGrade): BoardRun {
  const { verdict, score, seconds, megabytes, message } = row;
  const use = `${seconds.toFixed(2)} s${megabytes === null ? "" : `, ${megabytes.toFixed(1)} MB`}`;
  const stderr = build?.error ?? row.stderr;
  return { verdict, score, use: build?.error ? "" : use, answer, message: message ?? undefined, stderr };
}

function summaryOf(
  { programs, timeLimit, memoryLimit, partial }: GradeReport,
  cases: number,
  standard: boolean,
): string {
  return [
    `${plural(programs.length, "entrant")} on ${plural(cases, "case")}, with ${timeLimit} s and ${memoryLimit} MB for each run.`,
    standard ? "The cases are from the lucky-wheels standard set, which is not the task's official data." : "",
    programs[0].noise === undefined
      ? ""
      : "Scores are means of several runs, and ± is an estimate of the luck in them.",
    partial ? `These marks are partial: ${partial}.` : "",
  ]
    .filter(Boolean)
    .join(" ");
}

function boardOf(
  report: GradeReport<RankedGrade>,
  sheets: readonly Sheet[],
  results: readonly CaseRuns[],
  standard: boolean,
): Board {
  const { programs } = report;
  const finished = [...results.keys()].filter((index) => results[index].repeats.length > 0);
  const cases = finished.map((index): BoardCase => {
    const { item, best } = results[index];
    const finders = programs.filter((_, entrant) => sheets[entrant][index].some((row) => row.verdict === "beats-best"));
    return {
      name: item.name,
      contents: encodeContents({ instance: item.instance }),
      greedy: sheets[0][index][0].greedy,
      best: best as Answer,
      bestBy: finders[0]?.name ?? "the judges",
    };
  });
  const entrantOf = (grade: RankedGrade): BoardEntrant => {
    const { name, rank, subtasks, score, noise } = grade;
    const entrant = programs.indexOf(grade);
    const total = formatScore(score) + (noise ? ` ± ${formatNoise(noise)}` : "");
    const runs = finished.map((index) =>
      sheets[entrant][index].map((row, repeat) => runOf(row, results[index].repeats[repeat][entrant]?.answer, grade)),
    );
    const scores = [...subtasks.map((subtask) => formatScore(subtask.score)), total];
    return { name, rank, scores, faults: countFaults(grade.cases).join(", "), runs };
  };
  const subtasks = programs[0].subtasks.map(
    ({ name }) => `s ${name === "small" ? "≤" : ">"} ${SMALL_SUBTASK.segments}`,
  );
  return {
    summary: summaryOf(report, results.length, standard),
    scoreHeadings: [...subtasks, "Total"],
    cases,
    entrants: programs.toSorted(byRank).map(entrantOf),
  };
}

export async function scoreboardOf(...results: Parameters<typeof boardOf>): Promise<string> {
  const { TEXTS } = await import("../../embedded/scoreboard.js");
  // Without "<", nothing in the text can end the script element that it is put in.
  const json = JSON.stringify(boardOf(...results)).replaceAll("<", "\\u003c");
  return TEXTS.html.replace(BOARD_TAG, (tag) => tag + json);
}
