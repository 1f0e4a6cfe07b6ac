import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { readPages } from "../../.ci/manual/pages.mjs";
import { chatGptChat } from "../support/chat-exports.ts";
import { pdfWith, zipOf } from "../support/documents.ts";
import { startTestApp } from "../support/test-app.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");
const run = promisify(execFile);
const scratch = mkdtempSync(path.join(tmpdir(), "switchboard-manual-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const { url, admin, vendor } = await startTestApp();

function folderOf(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(path.join(scratch, "files-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

test("the manual's check names each fault with its place, and nothing else", async () => {
  const folder = folderOf({
    "package.json": JSON.stringify({ files: ["docs"], scripts: { lint: "" }, bin: { switchboard: "cli.mjs" } }),
    "cli.mjs": 'console.log("Usage:\\n  start  Serve\\n    --port PORT")',
    "README.md": [
      "[Fine](docs/a.md#use-it-1), [gone](docs/gone.md), [no heading](docs/a.md#usage), [site](https://example.com)",
      '[Not shipped](cli.mjs) <img src="docs/a.png"> ![A chart](docs/b.png)',
      "`npm run lint`, `npm run lnit`, `npx switchboard start --port 1 --prot 2`, `switchboard begin`",
      "`chown switchboard data`",
    ].join("\n"),
    "docs/a.md": '# Use `it`!\n# Use it\n[Back](../README.md)\n```json\n{"a": 1,}\n```',
    "docs/a.png": "",
    "docs/alone.md": "word ".repeat(19_000),
  });
  const failure = await run(process.execPath, [path.join(ROOT, ".ci/check-manual.mjs"), folder]).catch(
    (error) => error,
  );
  expect(failure.code).toBe(1);
  expect(failure.stdout.trim().split("\n")).toEqual([
    "README.md:1: docs/gone.md is not in the package.",
    "README.md:1: docs/a.md#usage names no heading.",
    "README.md:2: cli.mjs is not in the package.",
    "README.md:2: the picture docs/a.png has no alt text.",
    "README.md:2: docs/b.png is not in the package.",
    "docs/alone.md: no link leads here from the README.",
    'README.md:3: package.json has no script "lnit".',
    "README.md:3: switchboard has no option --prot.",
    'README.md:3: switchboard has no command "begin".',
    expect.stringContaining("docs/a.md:4: this is not JSON"),
    expect.stringMatching(/^The manual has 190\d\d words, and may have 19000\.$/),
  ]);
});

/** The files that a sample may send. */
const FILES = {
  "report.pdf": pdfWith(["Sales rose by a tenth."]),
  "notes.md": "# Notes\n\nThe office closes at six.",
  "export.zip": zipOf({ "conversations.json": JSON.stringify([chatGptChat("one", [["a", null, "user", "Hello"]])]) }),
};

/** Ends the script at an HTTP error, and sends every request to the test's server, whatever address a sample names. */
const PRELUDE = `set -euo pipefail
curl() { command curl --silent --show-error --fail-with-body --noproxy '*' --connect-to '::${new URL(url).host}' "$@"; }
`;

// A page's shell blocks that call curl run as one script, so that a later one can use an earlier one's variables.
const scripts = readPages(ROOT).flatMap(({ name, nodes }) => {
  const blocks = nodes.filter((node) => node.lang === "sh" && /\bcurl /.test(node.value)).map((node) => node.value);
  return blocks.length > 0 ? [[name, blocks.join("\n").replace(/^(export )?SWITCHBOARD_(URL|KEY)=.*$/gm, "")]] : [];
});

test.each(scripts)("the curl samples of %s succeed", async (_, script) => {
  expect(script, "Give other programs a block of their own.").not.toMatch(/^\s*(sudo|npm|npx|docker|switchboard) /m);
  // A sample with a schema gets an answer that fits it, as long as its one required field is a whole number.
  vendor.reply(({ body }) => {
    const field = body.response_format?.json_schema?.schema.required?.[0];
    return { text: field ? JSON.stringify({ [field]: 1042 }) : "Hello." };
  });
  const env = { PATH: process.env.PATH, SWITCHBOARD_URL: url, SWITCHBOARD_KEY: admin.key };
  const { code, stdout, stderr } = await run("bash", ["--norc", "-c", PRELUDE + script], {
    cwd: folderOf(FILES),
    env,
  }).catch((error) => error);
  expect(code, stdout + stderr).toBeUndefined();
  expect(stdout).not.toMatch(/"status": ?"failed"/);
});
