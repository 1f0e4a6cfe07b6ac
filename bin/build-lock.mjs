// Two builds of one folder would each delete what the other is writing, so the second waits.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT, step } from "./steps.mjs";

const LOCK = path.join(ROOT, ".building");
const RETRY_MS = 200;

/** @returns {number | undefined} The live process that holds the lock. */
function holder() {
  try {
    const pid = Number(readFileSync(LOCK, "utf8"));
    // A container that was killed comes back with the same process ids.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0) ? pid : undefined;
  } catch {
    // There is no lock, or no such process.
    return undefined;
  }
}

/** @returns {boolean} */
function take() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "EEXIST") return false;
    throw error;
  }
}

/**
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withBuildLock(work) {
  const release = () => rmSync(LOCK, { force: true });
  while (!take()) {
    // Time for a holder that has only just made the file to write its id.
    await sleep(RETRY_MS);
    const pid = holder();
    if (!pid) release();
    else
      await step({ title: `Waiting for process ${pid}, which is building this folder` }, async () => {
        while (holder() === pid) await sleep(RETRY_MS);
      });
  }
  process.once("exit", release);
  try {
    await work();
  } finally {
    process.off("exit", release);
    release();
  }
}
