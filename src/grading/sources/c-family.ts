// C and C++, by GCC or Clang, which take the same flags. On macOS `g++` is Clang.
import { readdirSync } from "node:fs";
import { extname, join, parse } from "node:path";
import { ifPossible } from "../../node/files/file-identity.js";
import { STANDARD_HEADER } from "./standard-header.js";
import {
  asOperand,
  binaryName,
  type Candidate,
  candidateOf,
  installed,
  type Language,
  ON_WINDOWS,
  type Source,
  stackBytes,
  type Toolchain,
} from "./toolchain.js";
import type { Step, Workshop } from "./workshop.js";

/** CMS defines the one, and most other judges the other. */
const JUDGES_FLAGS = ["-O2", "-DONLINE_JUDGE", "-DEVAL", "-w"];
const LIBRARY = "parts.a";

/** The sources beside a lone one that have a header of their own name, and so may be parts of it. */
function partsBeside(folder: string, extensions: readonly string[]): string[] {
  const names = ifPossible(() => readdirSync(folder)) ?? [];
  const hasHeader = (name: string): boolean =>
    [".h", ".hpp", ".hh"].some((ending) => names.includes(parse(name).name + ending));
  return names
    .filter((name) => extensions.includes(extname(name)) && hasHeader(name))
    .map((name) => join(folder, name));
}

/**
 * Compiles each file, and asks `nm` which have a main function. The rest go in a library, from which the linker takes only
 * what a program needs. So a test driver, an old copy or a file that another includes does no harm.
 */
async function* linkEach(
  workshop: Workshop,
  compile: readonly string[],
  link: (object: string, index: number) => Promise<Step>,
  sources: readonly Pick<Source, "name" | "file">[],
  parts: readonly string[],
): AsyncIterable<Candidate> {
  const [nm = "nm", ar = "ar"] = [installed("nm")[0], installed("ar")[0]];
  const compiled = [];
  for (const [index, file] of [...sources.map((source) => source.file), ...parts].entries()) {
    const object = `part${index}.o`;
    const step = await workshop.run([...compile, "-c", "-o", object, asOperand(file)]);
    const hasMain =
      !step.error && / T _?main$/m.test((await workshop.run([nm, "-g", object])).output.replaceAll("\r", ""));
    compiled.push({ object, step, hasMain });
  }
  const library = compiled.filter(({ step, hasMain }) => !step.error && !hasMain).map(({ object }) => object);
  // An archive must have a member, and one that is already linked is never taken.
  await workshop.run([
    ar,
    "rcs",
    LIBRARY,
    ...library,
    ...compiled.filter(({ hasMain }) => hasMain && library.length === 0).map(({ object }) => object),
  ]);
  const broken = compiled.find(({ step }) => step.error)?.step;
  for (const [index, { name }] of sources.entries()) {
    const { object, step, hasMain } = compiled[index];
    if (!hasMain && !step.error) continue;
    const linked = step.error ? step : await link(object, index);
    // What the linker misses is likely to be in a part that did not compile.
    const shown = step.error
      ? step
      : linked.error
        ? (broken ?? linked)
        : { ...linked, command: `${step.command} && ${linked.command}` };
    yield candidateOf(name, shown, { argv: [join(workshop.folder, binaryName(index))] });
  }
}

/** Each of the `standards` is tried until one builds everything. */
function toolchainOf(
  compiler: string,
  standards: readonly string[],
  extensions: readonly string[],
  memoryLimit: number | undefined,
): Toolchain {
  // Elsewhere the stack is sized at launch.
  const system = ON_WINDOWS ? ["-static", `-Wl,--stack,${stackBytes(memoryLimit)}`] : ["-pthread"];

  async function* buildAs(
    standard: string,
    workshop: Workshop,
    sources: readonly Source[],
    beside?: string,
  ): AsyncIterable<Candidate> {
    const headerFolders = [
      ...new Set(workshop.ownFiles.filter((name) => /\/.*\.h(h|pp)?$/.test(name)).map((name) => parse(name).dir)),
    ];
    const includes = [
      ...(beside ? ["-iquote", beside] : []),
      ...[".", ...headerFolders].flatMap((folder) => ["-idirafter", folder]),
    ];
    const compile = [compiler, `-std=gnu${standard}`, ...JUDGES_FLAGS, ...includes, ...system];
    const link = (index: number, ...files: string[]): Promise<Step> =>
      workshop.run([...compile, "-o", binaryName(index), ...files, "-lm"]);
    const alone = sources.length === 1 ? await link(0, asOperand(sources[0].file)) : undefined;
    const parts = beside && alone?.error ? partsBeside(beside, extensions) : [];
    if (alone && parts.length === 0)
      yield candidateOf(sources[0].name, alone, { argv: [join(workshop.folder, binaryName(0))] });
    else yield* linkEach(workshop, compile, (object, index) => link(index, object, LIBRARY), sources, parts);
  }

  return {
    async *candidates(workshop, sources, beside) {
      if (!workshop.ownFiles.includes(STANDARD_HEADER.name))
        workshop.write(STANDARD_HEADER.name, STANDARD_HEADER.text, false);
      const built = new Set<string>();
      for (const standard of standards) {
        let mayHelp = false;
        const dialect = standard === standards[0] ? undefined : `C${standard.replace("2b", "23")}`;
        for await (const candidate of buildAs(standard, workshop, sources, beside)) {
          mayHelp ||= !candidate.executable && !candidate.step?.error?.startsWith("the compiler");
          if (!built.has(candidate.main)) yield { ...candidate, dialect };
          if (candidate.executable) built.add(candidate.main);
        }
        if (!mayHelp) return;
      }
    },
  };
}

export const C: Language = {
  name: "C",
  extensions: [".c"],
  needs: "gcc or clang",
  emptyProgram: "#include <stdio.h>\nint main(void) { return 0; }\n",
  toolchains: (memoryLimit) =>
    installed("gcc", "clang").map((compiler) => toolchainOf(compiler, ["11"], C.extensions, memoryLimit)),
};

export const CPP: Language = {
  name: "C++",
  extensions: [".cpp", ".cc", ".cxx", ".c++", ".C"],
  needs: "g++ or clang++",
  emptyProgram: "#include <cstdio>\nint main() {}\n",
  toolchains: (memoryLimit) =>
    installed("g++", "clang++").flatMap((compiler) =>
      // The second list is for a compiler that is too old for the first.
      [["++20", "++17", "++2b"], ["++17"], ["++14"]].map((standards) =>
        toolchainOf(compiler, standards, CPP.extensions, memoryLimit),
      ),
    ),
};
