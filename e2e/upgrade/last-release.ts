// The last release, built from this repository's history, to compare today's build with.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../support/postgres.ts";

export const RELEASE = { version: "0.1.0", commit: "e6461e7" };

const ROOT = path.resolve(import.meta.dirname, "../..");

const commandIn = (folder: string): string[] => [process.execPath, path.join(folder, "bin/switchboard.mjs")];

export const TODAYS_COMMAND = commandIn(ROOT);

/** Gives the release's command line. It is built in a temporary folder, or in RELEASE_DIR, which is kept for next time. */
export function buildLastRelease(): string[] {
  const kept = process.env.RELEASE_DIR;
  const folder = kept ? path.resolve(kept) : temporaryFolder();
  if (!kept) process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  if (!existsSync(path.join(folder, "package.json"))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync("git", ["archive", RELEASE.commit], { cwd: ROOT, maxBuffer: Number.POSITIVE_INFINITY });
    execFileSync("tar", ["-x", "-C", folder], { input });
  }
  console.log(`Building release ${RELEASE.version} in ${folder}`);
  execFileSync(process.execPath, ["bin/build.mjs"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  return commandIn(folder);
}
