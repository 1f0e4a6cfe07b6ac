import { rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../e2e/support/postgres.ts";
import { secretFile, storedSecret } from "./data-folder.ts";

test("the secret is made once, and an emptied file is not taken for one", ({ onTestFinished }) => {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  expect(storedSecret(folder)).toBe(storedSecret(folder));
  writeFileSync(secretFile(folder), "\n");
  expect(() => storedSecret(folder)).toThrow(`${secretFile(folder)} is empty or cut short`);
});
