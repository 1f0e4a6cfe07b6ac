import { defineConfig } from "vitest/config";
import all from "./vitest.config.ts";

// The tests beside the code, which need neither a database nor a build.
export default defineConfig({
  ...all,
  test: {
    ...all.test,
    include: ["{lib,components}/**/*.test.{ts,tsx}", "e2e/project/{import-rules,schema-dialects}.test.ts"],
    // Its readers are processes of their own, which run from the build.
    exclude: ["lib/files/extract/extract.test.ts"],
    globalSetup: [],
  },
});
