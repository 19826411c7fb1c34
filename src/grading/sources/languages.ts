// The languages that are built from source. Here are those in which the first file names the others that it needs.
import { join, resolve } from "node:path";
import type { Executable } from "../runner/program.js";
import { runProgram } from "../runner/run-program.js";
import { C, CPP } from "./c-family.js";
import { JAVA } from "./java.js";
import {
  asOperand,
  binaryName,
  candidateOf,
  installed,
  type Language,
  ON_WINDOWS,
  stackBytes,
  type Toolchain,
} from "./toolchain.js";

/** What Node holds before it has run a line. */
const NODE_MEGABYTES = 7;
const PYTHON_SEARCH_SECONDS = 30;
const RUST_WITHOUT_MAIN = "error[E0601]";

interface Commands {
  readonly build?: readonly string[];
  readonly run: Executable;
}

/** `output` is a path in the workshop that is this source's alone. */
const fromEachSource = (commandsFor: (file: string, folder: string, output: string) => Commands): Toolchain => ({
  async *candidates(workshop, sources) {
    const { folder } = workshop;
    for (const [index, { name, file }] of sources.entries()) {
      const { build, run } = commandsFor(file, folder, join(folder, binaryName(index)));
      const step = build && (await workshop.run(build));
      if (sources.length === 1 || !step?.error?.startsWith(RUST_WITHOUT_MAIN)) yield candidateOf(name, step, run);
    }
  },
});

const RUST: Language = {
  name: "Rust",
  extensions: [".rs"],
  needs: "rustc",
  emptyProgram: "fn main() {}\n",
  runsInPlace: true,
  toolchains(memoryLimit) {
    // On Windows the linker sizes the stack, and may be Microsoft's or GNU's.
    const stacks = [`/STACK:${stackBytes(memoryLimit)}`, `-Wl,--stack,${stackBytes(memoryLimit)}`];
    const systems = ON_WINDOWS ? stacks.map((flag) => [`-Clink-arg=${flag}`]) : [[]];
    const flags = ["-O", "--edition=2021", "--crate-name=main", "-Awarnings"];
    return installed("rustc").flatMap((rustc) =>
      systems.map((system) =>
        fromEachSource((file, _, output) => ({
          build: [rustc, ...flags, ...system, "-o", output, asOperand(file)],
          run: { argv: [output] },
        })),
      ),
    );
  },
};

/** The interpreter itself: a name on the PATH may be Python 2, a slow wrapper, or Windows' link to its store. */
async function findPython(): Promise<string[]> {
  for (const name of ON_WINDOWS ? ["py", "python", "python3"] : ["python3", "python"]) {
    const question = `${name} -I -c "import sys; sys.stdout.buffer.write(sys.executable.encode())"`;
    const { status, stdout } = await runProgram(question, "", { timeLimit: PYTHON_SEARCH_SECONDS, outputBytes: 1e4 });
    if (status === 0 && stdout.length > 0) return [Buffer.from(stdout).toString()];
  }
  return [];
}

const PYTHON: Language = {
  name: "Python",
  extensions: [".py", ".py3"],
  needs: "Python 3, as python3, python or py",
  emptyProgram: "pass\n",
  runsInPlace: true,
  toolchains: async () =>
    (await findPython()).map((python) =>
      fromEachSource((file, folder) => ({
        build: [python, "-I", "-X", `pycache_prefix=${folder}`, "-m", "py_compile", asOperand(file)],
        run: { argv: [python, "-B", resolve(folder, file)] },
      })),
    ),
};

function inNode(flags: readonly string[], file: string, memoryLimit: number | undefined): Executable {
  // Unless it is told of the limit, Node lets garbage grow far past it.
  const oldSpace = Math.max(NODE_MEGABYTES, Math.floor((memoryLimit ?? 0) - NODE_MEGABYTES));
  const heap = memoryLimit === undefined ? [] : [`--max-old-space-size=${oldSpace}`, "--max-semi-space-size=1"];
  // Somewhat less than the real stack, which is fixed on Windows and at most 64 MB on macOS.
  const stack = ON_WINDOWS ? [] : [`--stack-size=${Math.ceil(Math.min(stackBytes(memoryLimit), 64e6) / 1150)}`];
  return { argv: [process.execPath, ...flags, ...heap, ...stack, file], outOfMemory: /JavaScript heap out of memory/ };
}

const JAVASCRIPT: Language = {
  name: "JavaScript",
  extensions: [".js", ".mjs", ".cjs"],
  needs: "Node",
  emptyProgram: "\n",
  runsInPlace: true,
  toolchains(memoryLimit) {
    const scripts = fromEachSource((file, folder) => ({
      build: [process.execPath, "--check", asOperand(file)],
      run: inNode([], resolve(folder, file), memoryLimit),
    }));
    const candidates: Toolchain["candidates"] = async function* (workshop, sources) {
      // Without one of its own, a copy would be the kind of module that some package.json above it says.
      const isOpen = !workshop.ownFiles.includes("package.json");
      for (const type of isOpen ? ["commonjs", "module"] : [undefined]) {
        if (type) workshop.write("package.json", JSON.stringify({ type }), false);
        let isBuilt = false;
        for await (const candidate of scripts.candidates(workshop, sources)) {
          isBuilt ||= candidate.executable !== undefined;
          yield candidate;
        }
        if (isBuilt) return;
      }
    };
    return [{ candidates }];
  },
};

const TYPESCRIPT: Language = {
  name: "TypeScript",
  extensions: [".ts", ".mts", ".cts"],
  needs: "Node 22.7 or later",
  lack: `this is Node ${process.versions.node}: upgrade it, or give a command such as "npx tsx mine.ts"`,
  emptyProgram: "const nothing: number = 0;\n",
  runsInPlace: true,
  toolchains: (memoryLimit) =>
    ["--experimental-transform-types", "--strip-types"]
      .filter((flag) => process.allowedNodeEnvironmentFlags.has(flag))
      .map((flag) =>
        fromEachSource((file, folder) => ({
          run: inNode([flag, "--no-warnings"], resolve(folder, file), memoryLimit),
        })),
      ),
};

/** Where a folder has files of several, the earlier is the likelier: scripts are often tools. */
export const LANGUAGES: readonly Language[] = [CPP, C, JAVA, RUST, PYTHON, JAVASCRIPT, TYPESCRIPT];

export const IN_A_KNOWN_LANGUAGE = `in ${LANGUAGES.map(({ name }) => name)
  .join(", ")
  .replace(/, (\w+)$/, " or $1")}`;

export function languageOf(file: string): Language | undefined {
  const extension = /\.[^./\\]+$/.exec(file)?.[0] ?? "";
  const withExtension = (wanted: string): Language | undefined =>
    LANGUAGES.find(({ extensions }) => extensions.includes(wanted));
  return withExtension(extension) ?? withExtension(extension.toLowerCase());
}
