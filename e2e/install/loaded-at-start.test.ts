import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

/** Prints each package that our own code imports. */
const HOOK = `
  import { writeSync } from "node:fs";
  export function resolve(name, context, next) {
    if (/^(?!node:)[\\w@]/.test(name) && !context.parentURL.includes("/node_modules/")) writeSync(1, name + "\\n");
    return next(name, context);
  }`;

// An idle server holds each of these in memory. Load another with `import()`, where it is first used.
test("a start loads only the packages that every server needs", async () => {
  const script = `
    import { register } from "node:module";
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(HOOK)}`)});
    await import("./dist/cli/main.js");`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script], {
    cwd: path.resolve(import.meta.dirname, "../.."),
  });
  expect([...new Set(stdout.trim().split("\n"))].sort().join(" ")).toBe(
    "@prisma/adapter-pg @prisma/client/runtime/client chardet dotenv eventsource-parser graphile-worker iconv-lite ipaddr.js pg pino zod",
  );
});
