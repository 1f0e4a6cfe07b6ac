import { EventEmitter } from "node:events";
import pg from "pg";
import { log } from "../core/log.ts";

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

export async function listenForSignals(url: string): Promise<Signals> {
  const emitter = new EventEmitter().setMaxListeners(0);
  let client: pg.Client;
  let closed = false;

  async function connect(): Promise<void> {
    client = new pg.Client({ connectionString: url, keepAlive: true });
    client.on("notification", ({ payload }) => emitter.emit(`topic:${payload}`));
    client.on("error", (err) => log.warn({ err }, "Lost the database's notifications; reconnecting"));
    client.once("end", () => setTimeout(reconnect, RECONNECT_MS).unref());
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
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
