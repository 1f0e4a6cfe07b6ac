import { defineConfig } from "vitest/config";
import all from "./vitest.config.ts";

// The tests beside the code, which need neither a database nor a build.
export default defineConfig({
  ...all,
  test: {
    ...all.test,
    include: ["{lib,components}/**/*.test.{ts,tsx}", "e2e/project/import-rules.test.ts"],
    // The first starts processes that run from the build, and the second a database of its own.
    exclude: ["lib/files/extract/extract.test.ts", "lib/knowledge/vector-sql.test.ts"],
    globalSetup: [],
  },
});
