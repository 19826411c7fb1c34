// A run's results as one self-contained page. The page's own script is in ui/.
import { dirname, resolve, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { encodeContents } from "../../page/contents.js";
import type { Answer } from "../../problem/instance.js";
import { FULL_MARKS, SMALL_SUBTASK } from "../../problem/task-rules.js";
import { formatScore } from "../../scoring/check.js";
import { plural } from "../../support/errors.js";
import type { GradedCase, Sheet } from "../grade-sheet.js";
import { describeLoss } from "../lost-marks.js";
import { byRank, countFaults, formatNoise, type GradeReport, type RankedGrade } from "../ranking.js";
import type { CaseRuns } from "../run-cases.js";
import { shortNames } from "../short-names.js";
import type { Board, BoardCase, BoardEntrant, BoardRun } from "./board.js";

const BOARD_TAG = '<script id="board" type="application/json">';
const LABEL_LETTERS = 24;
const LOSSES_LISTED = 2;

/** Both ends stay, as a name's number or size is often last. */
function cutInMiddle(name: string): string {
  const letters = [...name];
  if (letters.length <= LABEL_LETTERS) return name;
  return `${letters.slice(0, LABEL_LETTERS / 2).join("")}…${letters.slice(1 - LABEL_LETTERS / 2).join("")}`;
}

function runOf(row: GradedCase, answer: Answer | undefined, { build, command }: RankedGrade): BoardRun {
  const { verdict, score, seconds, megabytes, message } = row;
  const use = `${seconds.toFixed(2)} s${megabytes === null ? "" : `, ${megabytes.toFixed(1)} MB`}`;
  const said = stripVTControlCharacters(build?.error ?? row.stderr ?? "");
  // A script that runs where it lies names its whole path.
  const stderr = (build ? said.replaceAll(dirname(resolve(command)) + sep, "") : said) || undefined;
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
  const labels = shortNames(
    programs.map(({ name }) => name),
    cutInMiddle,
  );
  const sizes = results.map(({ item: { instance } }) => `${instance.wheels}x${instance.segments}`);
  const caseLabels = shortNames(
    results.map(({ item }, index) => item.name.replace(new RegExp(`[-_ ]${sizes[index]}$`), "")),
    cutInMiddle,
  );
  const cases = finished.map((index): BoardCase => {
    const { item, stored, best } = results[index];
    const finders = programs.filter((_, entrant) => sheets[entrant][index].some((row) => row.verdict === "beats-best"));
    return {
      name: item.name,
      label: `${caseLabels[index]} ${sizes[index]}`,
      contents: encodeContents({ instance: item.instance }),
      greedy: sheets[0][index][0].greedy,
      best: best as Answer,
      proved: stored?.proved === true && stored.aligned === best?.aligned,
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
    const losses = grade.build?.error
      ? ["It did not build."]
      : grade.lostMarks.slice(0, LOSSES_LISTED).map(describeLoss);
    return { name, label: labels[entrant], rank, scores, faults: countFaults(grade.cases).join(", "), losses, runs };
  };
  const subtasks = programs[0].subtasks.map(
    ({ name, marks }) => `s ${name === "small" ? "≤" : ">"} ${SMALL_SUBTASK.segments}\nof ${marks}`,
  );
  return {
    summary: summaryOf(report, results.length, standard),
    scoreHeadings: [...subtasks, `${report.partial ? "So far" : "Total"}\nof ${FULL_MARKS}`],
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
