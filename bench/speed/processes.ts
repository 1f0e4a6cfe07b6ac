// What a process and its descendants use, read from Linux's /proc.
import { readdirSync, readFileSync } from "node:fs";

const MS_PER_TICK = 10;

function statOf(pid: number): number[] {
  try {
    // The fields after the program's name, which may itself hold spaces.
    return readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]?.split(" ").map(Number) ?? [];
  } catch {
    return [];
  }
}

/** CPU time of these processes and their children, living or ended. */
export function cpuMs(pids: number[]): number {
  const all = readdirSync("/proc").flatMap((name) =>
    /^\d+$/.test(name) ? [{ pid: Number(name), stat: statOf(Number(name)) }] : [],
  );
  const ticks = all.flatMap(({ pid, stat }) =>
    pids.includes(pid) || pids.includes(stat[1] ?? 0) ? stat.slice(11, 15) : [],
  );
  return ticks.reduce((sum, count) => sum + count, 0) * MS_PER_TICK;
}

export function peakMemoryMb(pid: number): number {
  return Math.round(Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024);
}
