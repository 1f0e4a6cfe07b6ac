import { PrismaPg } from "@prisma/adapter-pg";
import type { Connections } from "./connections.ts";
import { type Prisma, PrismaClient } from "./generated/client.ts";
import { nameOfStatement, pools } from "./prepared.ts";
import { storable } from "./storable.ts";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

/** With the queue's three and the two for signals and leases, a process stays within PgBouncer's default pool of 20. */
const POOL_SIZE = 13;

/** Every query passes through `storable`, so no caller has to remember to. */
export function connectDatabase(connections: Connections): Database {
  const pool = connections.pool(POOL_SIZE);
  const adapter = new PrismaPg(pool, { disposeExternalPool: true, statementNameGenerator: nameOfStatement });
  const client = new PrismaClient({ adapter, transactionOptions: { maxWait: 30_000, timeout: 60_000 } }).$extends({
    query: { $allOperations: ({ args, query }) => query(storable(args)) },
  }) as unknown as Database;
  pools.set(client, pool);
  return client;
}

/** Types a value for a JSON column. Prisma's own input type does not admit interfaces or `unknown`. */
export function json(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

export function isUniqueViolation(error: unknown): boolean {
  return (error as { code?: unknown } | undefined)?.code === "P2002";
}

/** PostgreSQL's own code for the failure of a raw or prepared statement. */
export function sqlStateOf(error: unknown): unknown {
  const { meta, code } = Object(error);
  return meta?.driverAdapterError?.cause?.originalCode ?? code;
}

const DEADLOCK_TRIES = 5;

/** For a statement whose order of locks cannot be chosen, such as a cascading delete. */
export async function againAfterDeadlock<Result>(statement: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await statement();
    } catch (error) {
      if (Object(error).code !== "P2034" || tries === DEADLOCK_TRIES) throw error;
    }
  }
}
