// javac wants a file named after its public class, and java the full name of the class to start. An entrant's file is
// named after the entrant, so both are read from the source.
import { dirname, join, posix } from "node:path";
import type { Executable } from "../runner/program.js";
import {
  asOperand,
  type Candidate,
  candidateOf,
  installed,
  type Language,
  ON_WINDOWS,
  type Source,
} from "./toolchain.js";
import type { Workshop } from "./workshop.js";

/** As on DOMjudge, the JVM may take this much for itself beyond the heap. */
const JVM_MEGABYTES = 64;
const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
/** The head of a block, from the end of whatever came before it. */
const TYPE_HEAD = /(?<![.\w$])(?:class|interface|enum|record)\s+([\p{L}\d_$]+)/u;
const MAIN_HEAD = /\bvoid\s+main\s*\(/;

interface Outline {
  readonly publicType: string | undefined;
  /** The full names of the classes that have a main method, the public one first. */
  readonly mainClasses: readonly string[];
}

export function outline({ file, bytes }: Source): Outline {
  const code = Buffer.from(bytes).toString().replace(COMMENT_OR_LITERAL, " ");
  const packageName = /^\s*package\s+([^;]+);/.exec(code)?.[1].replace(/\s/g, "");
  const openBlocks: (string | undefined)[] = [];
  const mainClasses: string[] = [];
  let publicType: string | undefined;
  for (const [, head, end] of `${code};`.matchAll(/([^{};]*)([{};])/g)) {
    if (end === "}") openBlocks.pop();
    if (end !== "{") continue;
    const type = TYPE_HEAD.exec(head)?.[1];
    if (openBlocks.length === 0 && /\bpublic\b/.test(head)) publicType ??= type;
    // Recent versions of Java allow a main method outside any class, which is then named after the file.
    if (MAIN_HEAD.test(head)) mainClasses.push(openBlocks.join("$") || posix.parse(file).name);
    openBlocks.push(type);
  }
  mainClasses.sort((first, second) => Number(second === publicType) - Number(first === publicType));
  return { publicType, mainClasses: mainClasses.map((type) => (packageName ? `${packageName}.${type}` : type)) };
}

/** Java is charged for its heap. With a small young generation, one array can fill most of that. */
function heapFlags(memoryLimit: number | undefined): string[] {
  if (memoryLimit === undefined) return [];
  const kibibytes = Math.ceil((1e6 * memoryLimit) / 1024);
  return [`-Xmx${kibibytes}k`, "-XX:NewRatio=7"];
}

/** On Linux the locale decides which file names Java can spell, and a class's name is its file's. */
const ENV: Executable["env"] = process.platform === "linux" ? { LC_ALL: "C.UTF-8" } : {};

/** The flags follow those of DOMjudge and DMOJ. */
function executableFor(java: string, folder: string, mainClass: string, memoryLimit: number | undefined): Executable {
  return {
    argv: [
      ...[java, ...heapFlags(memoryLimit), "-Xss64m", "-XX:+UseSerialGC", "-DONLINE_JUDGE=true"],
      // A full heap ends the run whichever thread meets it, and the JVM's own words stay out of the answer.
      ...["-XX:+ExitOnOutOfMemoryError", "-XX:+DisplayVMOutputToStderr", "-XX:-UsePerfData"],
      // The end of stderr is what is kept, and a long trace would push out the exception's name.
      ...["-XX:MaxJavaStackTraceDepth=12", "-cp", folder, mainClass],
    ],
    env: ENV,
    runtimeMegabytes: JVM_MEGABYTES,
    outOfMemory: /java\.lang\.OutOfMemoryError/,
  };
}

/** Files that javac complains of, such as a unit test without its library, are left out until the rest compile. */
async function* candidates(
  javac: string,
  run: (mainClass: string) => Executable,
  workshop: Workshop,
  sources: readonly Source[],
  beside?: string,
): AsyncIterable<Candidate> {
  let files = sources.map((source, index) => {
    const { publicType, mainClasses } = outline(source);
    const wanted = `${publicType ?? posix.parse(source.file).name}.java`;
    if (wanted === posix.basename(source.file)) return { ...source, mainClasses };
    // A folder each, as two files may hold classes of one name.
    const file = sources.length === 1 ? wanted : `renamed-${index}/${wanted}`;
    workshop.write(file, source.bytes);
    return { ...source, file, mainClasses };
  });
  const compile = [javac, "-encoding", "UTF-8", "-nowarn", "-d", ".", "-sourcepath", beside ?? "none"];
  while (files.length > 0) {
    const step = await workshop.run([...compile, ...files.map(({ file }) => asOperand(file))], ENV);
    const lines = step.output.replaceAll("\\", "/").split("\n");
    const blamed = files.filter(({ file }) => lines.some((line) => line.replace(/^\.\//, "").startsWith(`${file}:`)));
    const settled = step.error && blamed.length > 0 ? blamed : files;
    for (const { name, mainClasses } of settled) {
      if (step.error) yield { main: name, step, executable: undefined };
      else for (const mainClass of mainClasses) yield candidateOf(name, step, run(mainClass));
    }
    files = files.filter((file) => !settled.includes(file));
  }
}

export const JAVA: Language = {
  name: "Java",
  extensions: [".java"],
  needs: "a JDK, with javac and java",
  emptyProgram: "class Main { public static void main(String[] words) {} }\n",
  toolchains: (memoryLimit) =>
    installed("javac").flatMap((javac) =>
      // The `java` beside the compiler comes first, as another may be too old for its classes.
      [join(dirname(javac), ON_WINDOWS ? "java.exe" : "java"), ...installed("java")].map((java) => ({
        candidates: (workshop, sources, beside) =>
          candidates(
            javac,
            (main) => executableFor(java, workshop.folder, main, memoryLimit),
            workshop,
            sources,
            beside,
          ),
      })),
    ),
};
