// A lease says that a process is alive and working on a row. A thread of their own renews them, with a connection of
// its own, so that neither a busy event loop nor a full pool can make a live process look dead.

import { Worker as Thread } from "node:worker_threads";
import { log } from "../../core/log.ts";

/** A row with a `leaseUntil`. A run's lease is this process's only while the run has this fence. */
export type Leased = { table: "Run"; id: string; fence: number } | { table: "CallIntent" | "Worker"; id: string };

/** What a renewal can find out about a run: it is no longer this process's, or someone has asked to stop it. */
export type LeaseNews = "lost" | "stop";

export interface ThreadSettings {
  url: string;
  leaseSeconds: number;
}

/** `alive` shows that the main thread still turns. */
export type ToThread = { renew: Leased; key: number } | { release: number } | "alive";

export interface FromThread {
  news?: [key: number, news: LeaseNews][];
  error?: string;
}

export interface Leases {
  /** Keeps renewing this lease. Returns the function that stops doing so. */
  renew(leased: Leased, onNews?: (news: LeaseNews) => void): () => void;
  close(): Promise<void>;
}

/** The thread takes some megabytes, so it ends after this long with nothing to renew. */
const IDLE_MS = 60_000;

export function keepLeases(threadFile: string, settings: ThreadSettings): Leases {
  const kept = new Map<number, { leased: Leased; onNews?(news: LeaseNews): void }>();
  let thread: Thread | undefined;
  let lastKey = 0;
  let idleSince = Date.now();
  const send = (message: ToThread): void => thread?.postMessage(message);

  function startThread(): void {
    const own = new Thread(threadFile, { workerData: settings, execArgv: [] });
    thread = own;
    own.on("message", ({ news = [], error }: FromThread) => {
      if (error) log.warn({ err: error }, "Could not renew the leases");
      for (const [key, what] of news) kept.get(key)?.onNews?.(what);
    });
    own.on("error", (err) => log.error({ err }, "The thread that renews leases failed"));
    own.once("exit", () => {
      if (thread === own) thread = undefined;
    });
    own.unref();
    for (const [key, { leased }] of kept) send({ renew: leased, key });
  }

  async function stopThread(): Promise<void> {
    const stopping = thread;
    thread = undefined;
    await stopping?.terminate();
  }

  const timer = setInterval(() => {
    if (kept.size > 0 && !thread) startThread();
    if (kept.size === 0 && Date.now() - idleSince > IDLE_MS) void stopThread();
    send("alive");
  }, 1000).unref();

  return {
    renew(leased, onNews) {
      const key = ++lastKey;
      kept.set(key, { leased, onNews });
      if (thread) send({ renew: leased, key });
      else startThread();
      return () => {
        kept.delete(key);
        idleSince = Date.now();
        send({ release: key });
      };
    },
    close() {
      clearInterval(timer);
      return stopThread();
    },
  };
}
