// The programs that tests need besides what npm installs.
import { existsSync } from "node:fs";
import path from "node:path";
import { run, runTool } from "./prepare.mjs";

/** @type {(names: string[]) => string | undefined} */
export function onPath(names) {
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), "/usr/sbin"];
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

/** @returns {string | undefined} Without one, Playwright uses its own. */
export function chromiumOnPath() {
  // The full browser also starts its own interface for every test, which nobody sees.
  return onPath(["chromium-headless-shell", "chromium", "chromium-browser"]);
}

/** @returns {string | undefined} Without one, the tests of a pooler are skipped. */
export function pgbouncerOnPath() {
  return onPath(["pgbouncer"]);
}

/** @returns {Promise<void>} */
export async function installTestPrograms() {
  const missing = [
    ...(chromiumOnPath() ? [] : ["chromium-headless-shell", "fonts-liberation"]),
    ...(pgbouncerOnPath() ? [] : ["pgbouncer"]),
  ];
  if (missing.length === 0) return;
  // Ubuntu's Chromium only points at a snap, so apt is used on Debian alone.
  const isDebian = existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");
  if (process.getuid?.() !== 0 || !isDebian) {
    if (!chromiumOnPath()) await runTool("@playwright/test/cli.js", ["install", "chromium"]);
    return;
  }
  console.log(`Installing ${missing.join(", ")}`);
  await run("apt-get", ["update", "-qq"]);
  await run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...missing], {
    DEBIAN_FRONTEND: "noninteractive",
  });
}
