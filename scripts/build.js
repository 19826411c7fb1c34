// Builds dist/: the kernel from AssemblyScript, the library, CLI and worker bundles, the submission, and the types.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

async function buildKernel() {
  let binary;
  const flags = "-O3 --converge --noAssert --runtime stub --enable simd --importMemory --noExportMemory -o kernel.wasm";
  const { error } = await asc.main(["src/kernel/assembly/index.ts", ...flags.split(" ")], {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw error;
  const base64 = Buffer.from(binary).toString("base64");
  const banner = "// Written by scripts/build.js from src/kernel/assembly.";
  writeFileSync("src/kernel/binary.ts", `${banner}\nexport const KERNEL_BASE64: string = "${base64}";\n`);
}

/** Bundled packages ask that their licences travel with their code. */
function writeBundledLicences(inputs) {
  const folders = new Set(inputs.map((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0]).filter(Boolean));
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n`));
}

async function buildBundles() {
  const shared = {
    bundle: true,
    platform: "node",
    target: "node20.19",
    logLevel: "warning",
    // yargs is bundled because loading it file by file costs the CLI 0.1 s and 7 MB.
    external: Object.keys(manifest.dependencies).filter((name) => name !== "yargs"),
  };
  await build({ ...shared, entryPoints: ["src/index.ts"], outfile: "dist/index.js", format: "esm" });
  // The programs are single CommonJS files, which start 30 ms sooner than ES modules. A dynamic import still puts off
  // running the code behind it.
  const program = {
    ...shared,
    format: "cjs",
    minify: true,
    metafile: true,
    alias: { "string-width": "./scripts/ascii-width.js" },
    define: { PACKAGE_VERSION: JSON.stringify(manifest.version), "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
  };
  const { metafile } = await build({ ...program, entryPoints: ["src/cli/main.ts"], outfile: "dist/cli.cjs" });
  await build({ ...program, entryPoints: ["src/worker.ts"], outfile: "dist/worker.cjs" });
  await build({ ...program, entryPoints: ["src/cli/submission.ts"], outfile: "dist/submission.cjs", banner: {} });
  chmodSync("dist/cli.cjs", 0o755);
  writeBundledLicences(Object.keys(metafile.inputs));
}

function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
}

rmSync("dist", { recursive: true, force: true });
await buildKernel();
await buildBundles();
buildTypes();
