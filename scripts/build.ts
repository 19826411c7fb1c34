// Builds dist/. With --no-types it leaves out the declarations, which take longest.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { buildBundles } from "./bundles.js";
import { BUILD_INPUTS, fingerprint, KERNEL_MODULE, stampBuild } from "./freshness.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** The slowest step, so it is skipped if the module's first line shows that it came from this very source. */
async function buildKernel(): Promise<void> {
  const source = fingerprint(["src/kernel", "scripts/compile-kernel.ts", "package-lock.json"]);
  const banner = `// Written by scripts/build.ts from src/kernel/simd, at ${source}.`;
  if (existsSync(KERNEL_MODULE) && readFileSync(KERNEL_MODULE, "utf8").startsWith(banner)) return;
  const base64 = Buffer.from(await (await import("./compile-kernel.js")).compileKernel()).toString("base64");
  writeFileSync(KERNEL_MODULE, `${banner}\nexport const KERNEL_BASE64: string = "${base64}";\n`);
}

/**
 * Files that the library needs at run time travel inside it, so that it works in any bundle. The default export of
 * scripts/embed/NAME.ts gives texts by name, and src/embedded/NAME.ts exports them as `TEXTS`.
 */
async function embedFiles(): Promise<void> {
  rmSync("src/embedded", { recursive: true, force: true });
  mkdirSync("src/embedded");
  for (const name of existsSync("scripts/embed") ? readdirSync("scripts/embed") : []) {
    const texts: Record<string, string> = await (await import(`./embed/${name}`)).default();
    const declaration = `export const TEXTS: Readonly<Record<string, string>> = ${JSON.stringify(texts)};`;
    writeFileSync(
      `src/embedded/${name}`,
      `// Written by scripts/build.ts from scripts/embed/${name}.\n${declaration}\n`,
    );
  }
}

/** The sample's page, ready for static hosting. */
function buildSamplePage(): void {
  mkdirSync("dist/page");
  execFileSync(process.execPath, ["dist/cli.cjs", "draw", "data/sample.in", "--out", "dist/page/index.html"]);
}

/** One set of declarations, marked as CommonJS, which both kinds of module can import. */
function buildTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "scripts/tsconfig.types.json"], { stdio: "inherit" });
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const file of ["index.d.ts", "index.d.cts", "core.d.ts", "core.d.cts"]) {
    writeFileSync(`dist/${file}`, `export * from "./types/${file.split(".")[0]}.js";\n`);
  }
}

const inputs = fingerprint(BUILD_INPUTS);
rmSync("dist", { recursive: true, force: true });
await buildKernel();
await embedFiles();
await buildBundles();
buildSamplePage();
copyFileSync("src/contest/solutions/model.cpp", "dist/model.cpp");
if (!process.argv.includes("--no-types")) buildTypes();
stampBuild(inputs);
