import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { temporaryFolder } from "../../e2e/support/postgres.ts";
import { loadEnvFile } from "./env-file.ts";

const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

function read(content: string | Buffer, environment: Record<string, string> = {}) {
  writeFileSync(path.join(folder, ".env"), content);
  loadEnvFile(path.join(folder, ".env"), environment);
  return environment;
}

test.each(["A=1\n   \nB=2\n", "A=1\n  # Why\nB=2", "A=1\nA stray line\nB=2", "\uFEFFA=1\r\tB = 2\t\r# C=3"])(
  "no setting is lost or gained in %j",
  (text) => expect(read(text)).toEqual({ A: "1", B: "2" }),
);

test("a value in a legacy code page is refused by name, unless the environment has its own", () => {
  const content = Buffer.from("# Café\nPASSWORD=crème", "latin1");
  expect(() => read(content)).toThrow(/^PASSWORD in .* not UTF-8/);
  expect(read(content, { PASSWORD: "own" })).toEqual({ PASSWORD: "own" });
});

test("a folder of that name is passed over", () => {
  expect(() => loadEnvFile(folder, {})).not.toThrow();
});
