// Installs the package as users do, from `npm pack` and from a git URL, into empty folders, and uses it there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "lucky-wheels-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const run = (cwd, program, args, input) => execFileSync(program, args, { cwd, input, encoding: "utf8" });

const PROGRAM = `
import { batch, evaluate, InputError, parseInstance, type Result, solve } from "lucky-wheels";

const instance = parseInstance("3 6 001100 101010 100101");
const result: Result = await solve(instance, { method: "exact" });
const [row] = await batch(["sample.in"]);
let line: number | undefined;
try {
  parseInstance("1 2\\n0 7");
} catch (error) {
  if (error instanceof InputError) line = error.line;
}
// @ts-expect-error: this line is an error only if the types are really there.
export const wrong = () => solve(instance, { method: "guess" });
console.log(result.status, evaluate(instance, result.rotations), row?.aligned, line);
`;

const STRICT = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022", "dom"], types: [] };

function tarball() {
  run(root, "npm", ["pack", "--silent", "--pack-destination", scratch]);
  const { name, version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return join(scratch, `${name}-${version}.tgz`);
}

/** A repository of the working tree's files, so that uncommitted changes are checked too. */
function gitUrl() {
  const repository = join(scratch, "repository");
  const files = run(root, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  const git = (...args) => run(repository, "git", ["-c", "user.name=check", "-c", "user.email=", ...args]);
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot");
  return `git+${pathToFileURL(repository)}`;
}

function installAndUse(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(folder, "npm", ["install", "--no-audit", "--no-fund", source]);
  const bin = (args, input) => run(folder, join(folder, "node_modules/.bin/lucky-wheels"), args.split(" "), input);
  const standing = (args) => {
    const { status, aligned } = JSON.parse(bin(`${args} --json`));
    return `${status} ${aligned}`;
  };

  cpSync(join(folder, "node_modules/lucky-wheels/data/sample.in"), join(folder, "sample.in"));
  assert.match(bin("solve", readFileSync(join(folder, "sample.in"))), /^(\d\n){3}2\n$/);
  assert.equal(standing("sample.in --method ilp --ilp-solver js-lp"), "optimal 2");
  assert.equal(standing("sample.in --method ilp --ilp-solver highs --time-limit 60"), "optimal 2");

  // Long enough a proof for the second thread to start.
  writeFileSync(join(folder, "hard.in"), bin("generate --wheels 7 --segments 160 --density 0.7"));
  const [status, optimum] = standing("prove hard.in --threads 2 --certificate hard.cert").split(" ");
  assert.equal(status, "optimal");
  assert.equal(bin("verify hard.in hard.cert"), `verified: the optimum is ${optimum}\n`);

  writeFileSync(join(folder, "program.ts"), PROGRAM);
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: STRICT, files: ["program.ts"] }));
  run(folder, process.execPath, [join(root, "node_modules/typescript/bin/tsc")]);
  assert.equal(run(folder, process.execPath, ["program.js"]), "optimal 2 2 2\n");
  console.log(`installed and used from ${name}`);
}

installAndUse("tarball", tarball());
installAndUse("git", gitUrl());
