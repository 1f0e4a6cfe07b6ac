import type pg from "pg";
import type { Settings } from "../../catalog/settings-shapes.ts";

export interface StoredEntry {
  kind: string;
  key: string;
  body: unknown;
  secrets: string | null;
}

export interface Stored {
  settings: Settings;
  entries: StoredEntry[];
  /** A server or a worker has renewed its lease. */
  isInUse: boolean;
}

export const NOTHING_STORED: Stored = { settings: {}, entries: [], isInUse: false };

/** Reads only what every release has, since the doctor does not migrate. */
export async function readStored(client: pg.Client): Promise<Stored> {
  const workspace = await client.query(`SELECT settings FROM "Workspace"`);
  const entries = await client.query<StoredEntry>(`SELECT kind, key, body, secrets FROM "CatalogEntry" ORDER BY 1, 2`);
  const workers = await client.query(`SELECT FROM "Worker" WHERE "leaseUntil" > now()`);
  return { settings: workspace.rows[0]?.settings ?? {}, entries: entries.rows, isInUse: workers.rows.length > 0 };
}
