import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { SwitchboardError } from "../../core/errors.ts";
import { isRunning, processWide, runtime } from "../../db/runtime.ts";
import { type ReadDocument, unreadable } from "./document.ts";
import { MAX_READING_BYTES, MAX_READING_MS } from "./limits.ts";
import type { Job, Reply } from "./reader-process.ts";

const POOL_SIZE = 2;
const IDLE_MS = 30_000;
/** A reader that has handled a file of this size is replaced, so that the next has all of the memory limit. */
const REUSE_UP_TO_BYTES = 2 * 1024 * 1024;

export interface ReadingLimits {
  ms: number;
  bytes: number;
}

/** Next's bundle does not know where it lies, so a running server says. `lib` and `dist` are equally deep. */
function entry(): string {
  const root = (isRunning() && runtime().packageRoot) || path.resolve(import.meta.dirname, "../../..");
  return path.join(root, "dist/files/extract/reader-process.js");
}

/** A reader is given none of our settings, and does not keep this process alive. */
function startReader({ bytes }: ReadingLimits): ChildProcess {
  const reader = fork(entry(), [String(bytes)], {
    execArgv: [`--max-old-space-size=${Math.ceil((bytes * 0.75) / 1024 / 1024)}`],
    env: { NODE_ENV: "production" },
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  reader.unref();
  reader.channel?.unref();
  return reader;
}

function ask(reader: ChildProcess, job: Job, { ms }: ReadingLimits): Promise<Reply> {
  const advice = "Split it into smaller files.";
  let timer: NodeJS.Timeout;
  return new Promise<Reply>((resolve, reject) => {
    const fail = (error: Error): void => {
      reader.kill("SIGKILL");
      reject(error);
    };
    const broke = (cause: unknown): void =>
      fail(new SwitchboardError("internal", `"${job.name}" was not read: the reader stopped. Try again.`, { cause }));
    timer = setTimeout(() => fail(unreadable(job.name, `took more than ${ms / 1000} seconds to read. ${advice}`)), ms);
    reader.once("message", (reply) => resolve(reply as Reply)).on("error", broke);
    reader.once("exit", (code, signal) => {
      if (signal !== "SIGKILL" && signal !== "SIGABRT") broke(new Error(`It ended with ${signal ?? code}.`));
      else fail(unreadable(job.name, `needs too much memory to read. ${advice}`));
    });
    // A failure to send means that the reader has ended, and its exit says why.
    reader.send(job, () => {});
  }).finally(() => {
    clearTimeout(timer);
    for (const event of ["message", "error", "exit"]) reader.removeAllListeners(event);
  });
}

/** Reads documents in a few child processes, in the order asked. The time limit starts when a file's turn comes. */
export function readerPool(limits: ReadingLimits): (job: Job) => Promise<ReadDocument> {
  const idle = new Map<ChildProcess, NodeJS.Timeout>();
  const waiting: (() => void)[] = [];
  let busy = 0;

  function take(): ChildProcess {
    for (const [reader, timer] of idle) {
      idle.delete(reader);
      clearTimeout(timer);
      if (reader.connected && !reader.killed) return reader;
    }
    return startReader(limits);
  }

  return async (job) => {
    if (busy < POOL_SIZE) busy++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      const reader = take();
      const reply = await ask(reader, job, limits);
      if (job.content.length > REUSE_UP_TO_BYTES) reader.kill();
      else idle.set(reader, setTimeout(() => reader.kill(), IDLE_MS).unref());
      if ("refusal" in reply) throw new SwitchboardError("unsupported_input", reply.refusal);
      return reply.document;
    } finally {
      const next = waiting.shift();
      if (next) next();
      else busy--;
    }
  };
}

export function readInPool(job: Job): Promise<ReadDocument> {
  return processWide("readers", () => readerPool({ ms: MAX_READING_MS, bytes: MAX_READING_BYTES }))(job);
}
