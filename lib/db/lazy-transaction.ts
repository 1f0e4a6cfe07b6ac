// A round trip to PostgreSQL costs more than the small writes of an answer do, and locks are held all through it.
// So these writes are gathered and sent as one statement, which is atomic without BEGIN and COMMIT.

import type { Transaction } from "./client.ts";
import { Prisma } from "./generated/client.ts";
import { prepared } from "./prepared.ts";
import { db, processWide } from "./runtime.ts";

const unsent = processWide("unsentWrites", () => new WeakMap<Transaction, Prisma.Sql[]>());

/**
 * Runs an INSERT, UPDATE or DELETE whose result nobody needs. A lazy transaction holds it back until its next query or
 * its end. Writes that go together run in no set order, and cannot see each other's rows, though foreign keys and
 * triggers can. No two of them may change the same row: PostgreSQL would keep only one change, and say nothing.
 */
export async function write(tx: Transaction, statement: Prisma.Sql): Promise<void> {
  const waiting = unsent.get(tx);
  if (waiting) waiting.push(statement);
  else await inOneStatement(tx, [statement]);
}

async function inOneStatement(store: Transaction, writes: Prisma.Sql[], query = Prisma.sql`SELECT 1`): Promise<void> {
  const named = writes.map((each, index) => Prisma.sql`${Prisma.raw(`write${index}`)} AS (${each})`);
  await prepared(store)`${named.length > 0 ? Prisma.join(named, ", ", "WITH ") : Prisma.empty} ${query}`;
}

/** Looks like a transaction, and makes each query on the one that `real` gives. */
function standInFor(real: () => Promise<Transaction>): Transaction {
  const call =
    (ownerIn: (tx: Transaction) => unknown, method: string) =>
    async (...args: unknown[]): Promise<unknown> =>
      Object(ownerIn(await real()))[method](...args);
  const model = (name: string): object =>
    new Proxy({}, { get: (_, method: string) => call((tx) => Object(tx)[name], method) });
  return new Proxy({} as Transaction, {
    get: (_, name: string) => (name.startsWith("$") ? call((tx) => tx, name) : model(name)),
  });
}

/**
 * Like `db().$transaction(work)`, but it begins only when `work` makes a query other than a `write`.
 * `guard` is a SELECT that runs before anything else, to take a lock or to fail.
 */
export async function lazyTransaction<Result>(
  work: (tx: Transaction) => Promise<Result>,
  guard?: Prisma.Sql,
): Promise<Result> {
  const writes: Prisma.Sql[] = [];
  let unsentGuard = guard;
  const send = async (store: Transaction): Promise<Transaction> => {
    const query = unsentGuard;
    unsentGuard = undefined;
    if (query || writes.length > 0) await inOneStatement(store, writes.splice(0), query);
    return store;
  };

  let real: Promise<Transaction> | undefined;
  let committed: Promise<unknown> | undefined;
  const begin = (): Promise<Transaction> =>
    new Promise((resolve, reject) => {
      committed = db().$transaction(async (tx) => {
        resolve(tx);
        await outcome;
        await send(await (real ?? tx));
      });
      committed.catch(reject);
    });
  const standIn = standInFor(() => {
    real = (real ?? begin()).then(send);
    return real;
  });
  unsent.set(standIn, writes);

  const outcome = work(standIn);
  // If the work has failed, this waits for the rollback.
  await outcome.finally(() => committed);
  if (!committed) await send(db());
  return outcome;
}
