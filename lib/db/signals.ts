import { EventEmitter } from "node:events";
import pg from "pg";
import { log } from "../core/log.ts";
import type { Connections } from "./connections.ts";
import { connectionConfig, destroyConnection } from "./connections.ts";
import { untilSilent } from "./failover.ts";

/** The NOTIFY channel. Its payload is the topic. */
export const CHANNEL = "switchboard";
const RECONNECT_MS = 1000;

/** Hints between nodes that something changed. One can be lost, so whoever waits on a topic also polls. */
export interface Signals {
  /** Returns the function that stops listening. */
  on(topic: string, listener: () => void): () => void;
  /** Tells this process alone. */
  emitLocally(topic: string): void;
  close(): Promise<void>;
}

/** This connection lasts as long as the process, so it is also the one that notices a failover for all the others. */
export async function listenForSignals({ url, dropAll }: Connections, leaseSeconds: number): Promise<Signals> {
  const emitter = new EventEmitter().setMaxListeners(0);
  const patienceMs = Math.min(Math.max(leaseSeconds / 3, 1), 5) * 1000;
  let client: pg.Client;
  let closed = false;

  async function connect(): Promise<void> {
    const own = new pg.Client(connectionConfig(url));
    const ended = new AbortController();
    client = own;
    own.on("notification", ({ payload }) => emitter.emit(`topic:${payload}`));
    own.on("error", (err) => log.warn({ err }, "Lost the database's notifications; reconnecting"));
    own.once("end", () => {
      ended.abort();
      setTimeout(reconnect, RECONNECT_MS).unref();
    });
    await own.connect();
    await own.query(`LISTEN ${CHANNEL}`);
    const replaceAll = (): void => {
      log.warn("The database's connections have gone silent while new ones work; replacing them all");
      dropAll();
      destroyConnection(own);
    };
    // A failure ends the connection, which is dealt with above.
    untilSilent(own, url, patienceMs, ended.signal).then(replaceAll, () => {});
  }

  function reconnect(): void {
    // A failed attempt ends its client, which schedules the next.
    if (!closed) connect().catch(() => client.end());
  }

  await connect();
  return {
    on(topic, listener) {
      emitter.on(`topic:${topic}`, listener);
      return () => emitter.off(`topic:${topic}`, listener);
    },
    emitLocally: (topic) => emitter.emit(`topic:${topic}`),
    async close() {
      closed = true;
      await client.end();
    },
  };
}
