// Which process runs the embedded database. A lock in the database would not do alone: it ends with its connection.

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

/** Tells a process from a later one with the same id, where the system says when it started. */
function startOf(pid: number): string {
  if (process.platform === "linux") {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    const [state, startTicks] = [fields[0], fields[19]];
    if (state === "Z") throw new Error("The process has ended.");
    return `${readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim()} ${startTicks}`;
  }
  process.kill(pid, 0);
  if (process.platform === "win32") return "";
  return execFileSync("ps", ["-o", "lstart=", "-p", String(pid)], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C", TZ: "UTC" },
  }).trim();
}

function fileIn(home: string): string {
  return path.join(home, "owner");
}

export function hasLiveOwner(home: string): boolean {
  try {
    const { pid, start } = JSON.parse(readFileSync(fileIn(home), "utf8")) as { pid: number; start: string };
    return startOf(pid) === start;
  } catch {
    // There is no record, or no such process.
    return false;
  }
}

export function recordOwner(home: string): void {
  writeFileSync(fileIn(home), JSON.stringify({ pid: process.pid, start: startOf(process.pid) }));
}

export function forgetOwner(home: string): void {
  rmSync(fileIn(home), { force: true });
}
