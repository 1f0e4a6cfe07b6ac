import { existsSync } from "node:fs";
import path from "node:path";
import { run, runTool } from "./prepare.mjs";

/** @returns {string | undefined} The Chromium on PATH. Without one, Playwright uses its own. */
export function chromiumOnPath() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return ["chromium", "chromium-browser"]
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find(existsSync);
}

/** @returns {Promise<void>} */
export async function ensureChromium() {
  if (chromiumOnPath()) return;
  console.log("Installing Chromium");
  // Ubuntu's package only points at a snap, so apt is used on Debian alone.
  const isDebian = existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");
  if (process.getuid?.() !== 0 || !isDebian) return runTool("@playwright/test/cli.js", ["install", "chromium"]);
  await run("apt-get", ["update", "-qq"]);
  await run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-liberation"], {
    DEBIAN_FRONTEND: "noninteractive",
  });
}
