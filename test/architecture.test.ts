import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** Lowest first. A folder imports from itself and from lower layers only. */
const CORE_LAYERS = [
  ["embedded", "support"],
  ["problem"],
  ["kernel"],
  ["solver/context", "render", "models", "verifier"],
  ["solver/exact", "solver/heuristics"],
  ["solver/prover"],
  ["solver"],
  ["generate", "scoring"],
  ["crosscheck"],
  ["core.ts"],
  ["page"],
];
const LAYERS = [...CORE_LAYERS, ["node"], ["testsets"], ["grading", "contest"], ["cli", "index.ts", "worker.ts"]];
const NODE_GLOBALS = new Set(["Buffer", "process", "require", "__filename", "__dirname", "global", "NodeJS"]);

/** The deepest of the listed folders that holds the file. */
const folderOf = (file) =>
  LAYERS.flat()
    .filter((folder) => `${file}/`.startsWith(`${folder}/`))
    .toSorted((a, b) => b.length - a.length)[0];
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));

const SOURCES = new Map(
  readdirSync("src", { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file, readFileSync(`src/${file}`, "utf8")]),
);
const FILES = [...SOURCES.keys()];

const specifiersOf = (file) => ts.preProcessFile(SOURCES.get(file)).importedFiles.map(({ fileName }) => fileName);

function importsOf(file) {
  return specifiersOf(file)
    .filter((path) => path.startsWith("."))
    .map((path) => `${posix.join(posix.dirname(file), path).replace(/\.js$/, "")}.ts`);
}

function namesIn(file) {
  const names = [];
  const visit = (node) => void (ts.isIdentifier(node) ? names.push(node.text) : ts.forEachChild(node, visit));
  visit(ts.createSourceFile(file, SOURCES.get(file), ts.ScriptTarget.Latest));
  return names;
}

test("every file is in a layer, and imports point down", () => {
  expect(FILES.filter((file) => layerOf(file) < 0)).toEqual([]);
  const pointsDown = (from, to) => folderOf(from) === folderOf(to) || layerOf(to) < layerOf(from);
  expect(FILES.flatMap(importsOf).length).toBeGreaterThan(FILES.length);
  expect(
    FILES.flatMap((from) => importsOf(from).flatMap((to) => (pointsDown(from, to) ? [] : [`${from} → ${to}`]))),
  ).toEqual([]);
});

test("the core uses no package, and nothing of Node's", () => {
  const foreign = (file) => [
    ...specifiersOf(file).filter((path) => !path.startsWith(".")),
    ...namesIn(file).filter((name) => NODE_GLOBALS.has(name)),
  ];
  expect(foreign("node/files/read-file.ts")).toEqual(expect.arrayContaining(["node:fs"]));
  expect(foreign("cli/main.ts")).toEqual(expect.arrayContaining(["process"]));
  const core = FILES.filter((file) => layerOf(file) < CORE_LAYERS.length);
  expect(core.flatMap((file) => foreign(file).map((name) => `${file}: ${name}`))).toEqual([]);
});

test("no imports go in a circle, not even those of types", () => {
  const [cleared, circles] = [new Set(), []];
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (path.includes(file) || cleared.has(file)) return;
    for (const next of importsOf(file)) visit(next, [...path, file]);
    cleared.add(file);
  }
  for (const file of FILES) visit(file, []);
  expect(circles).toEqual([]);
});

test("the verifier stands on the problem and support layers alone", () => {
  const reached = new Set(["verifier/verifier.ts"]);
  for (const file of reached) for (const next of importsOf(file)) reached.add(next);
  expect([...reached].filter((file) => !/^(support\/|problem\/|verifier\/)/.test(file))).toEqual([]);
});
