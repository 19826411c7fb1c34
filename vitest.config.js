import { configDefaults, defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.ts";
const INSTALL = "test/**/*.install.test.ts";

export default defineConfig({
  test: {
    setupFiles: ["test/support/setup.ts"],
    // Only a guard against hangs: no test asserts on speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: "quick", include: ["test/**/*.test.ts"], exclude: [...configDefaults.exclude, SLOW, INSTALL] },
      },
      { extends: true, test: { name: "slow", include: [SLOW] } },
      { extends: true, test: { name: "install", include: [INSTALL] } },
    ],
    // The command line and the page are tested as built programs, in processes that this cannot see into.
    coverage: {
      include: ["src/**/*.ts"],
      exclude: ["src/{cli,page,embedded,kernel/assembly}/**", "src/kernel/binary.ts", "src/worker.ts"],
    },
  },
});
