import { PrismaPg } from "@prisma/adapter-pg";
import { log } from "../core/log.ts";
import { type Prisma, PrismaClient } from "./generated/client.ts";
import { storable } from "./storable.ts";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

const POOL_SIZE = 20;

/** Every query passes through `storable`, so no caller has to remember to. */
export function connectDatabase(url: string): Database {
  const adapter = new PrismaPg(
    // The adapter reads and writes timestamps as UTC, whatever the server's zone is.
    { connectionString: url, max: POOL_SIZE, options: "-c timezone=UTC", connectionTimeoutMillis: 30_000 },
    { onPoolError: (err) => log.warn({ err }, "An idle database connection failed") },
  );
  const client = new PrismaClient({ adapter, transactionOptions: { maxWait: 30_000, timeout: 60_000 } });
  return client.$extends({
    query: { $allOperations: ({ args, query }) => query(storable(args)) },
  }) as unknown as Database;
}

/** Types a value for a JSON column. Prisma's own input type does not admit interfaces or `unknown`. */
export function json(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

export function isUniqueViolation(error: unknown): boolean {
  return (error as { code?: unknown } | undefined)?.code === "P2002";
}
