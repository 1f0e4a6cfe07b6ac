import { defineConfig } from "@playwright/test";
import tests from "../playwright.config.ts";

// `npm run pictures`: makes docs/pictures from the production build. The simulated vendor's answers are scripted.
export default defineConfig({
  ...tests,
  testDir: ".",
  outputDir: "../../test-results",
  globalSetup: "../support/postgres.ts",
  workers: 1,
  timeout: 300_000,
  use: {
    ...tests.use,
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: 2,
    locale: "en-US",
    timezoneId: "UTC",
  },
});
