// The simulator is TypeScript, which Node 20 cannot run, so the check itself is a Vitest file.
import { existsSync } from "node:fs";
import path from "node:path";
import { fail, runTool } from "../bin/prepare.mjs";

try {
  const [given] = process.argv.slice(2);
  if (!given) throw new Error("Name a folder of JSON Schema files: npm run check:schemas -- DIR");
  const folder = path.resolve(process.env.INIT_CWD ?? ".", given);
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  await runTool("vitest/vitest.mjs", ["run", "--dir", "bench", "--disableConsoleIntercept", "schemas.test.ts"], {
    SCHEMA_FOLDER: folder,
  });
} catch (error) {
  fail(error);
}
