import { test } from "@playwright/test";
import { followTutorial } from "../support/tutorial.ts";
import { waitingForScript } from "./fixtures.ts";

// `npm run pictures` follows it with a model.
test("the tutorial can be followed with no model", { tag: "@slow" }, async ({ page }) => {
  test.setTimeout(300_000);
  await followTutorial({ page: waitingForScript(page) });
});
