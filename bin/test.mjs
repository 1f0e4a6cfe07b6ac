import { ensureChromium } from "./chromium.mjs";
import { buildApp, buildLibrary, fail, runTool } from "./prepare.mjs";

try {
  await buildLibrary();
  await buildApp();
  await ensureChromium();
  await runTool("vitest/vitest.mjs", ["run", "--config", "e2e/vitest.config.ts"]);
  await runTool("@playwright/test/cli.js", ["test", "--config", "e2e/playwright.config.ts"]);
} catch (error) {
  fail(error);
}
