import { SwitchboardError } from "../core/errors.ts";
import type { Database } from "./client.ts";
import type { Connections } from "./connections.ts";
import type { Leases } from "./leases/leases.ts";
import type { Signals } from "./signals.ts";

/** What the command line sets up once, and every route uses. Higher layers add `config` and `features` to it. */
export interface Runtime {
  db: Database;
  connections: Connections;
  leases: Leases;
  signals: Signals;
  secret: string;
  leaseSeconds: number;
  /** The folder that holds `dist`. */
  packageRoot?: string;
  /** It may not exist yet, with a database and a secret from the environment. */
  dataFolder?: string;

  /** The variables that offer providers. */
  environment: Record<string, string | undefined>;
}

/** One value for the whole process. Next bundles a module more than once, so module state would not do. */
export function processWide<Value>(name: string, create: () => Value): Value {
  const values = globalThis as Record<symbol, Value | undefined>;
  const key = Symbol.for(`switchboard.${name}`);
  values[key] ??= create();
  return values[key];
}

const slot = processWide<{ runtime?: Runtime }>("runtime", () => ({}));

export function setRuntime(value: Runtime | undefined): void {
  slot.runtime = value;
}

export function runtime(): Runtime {
  if (!slot.runtime)
    throw new SwitchboardError(
      "not_ready",
      "Switchboard is not running. Start it with `npm start`, or in a script call connect().",
    );
  return slot.runtime;
}

export function db(): Database {
  return runtime().db;
}

export function isRunning(): boolean {
  return slot.runtime !== undefined;
}
