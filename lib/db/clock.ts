import type { Transaction } from "./client.ts";

/** The database's clock decides what is due, since the nodes' clocks may differ. */
export async function databaseTime(tx: Transaction): Promise<Date> {
  const [{ ms }] = await tx.$queryRaw<[{ ms: number }]>`
    SELECT ceil(extract(epoch FROM clock_timestamp()) * 1000)::float8 AS ms`;
  return new Date(ms);
}
