import type { Reply, SeenRequest } from "../simulator/index.ts";
import type { Client } from "./client.ts";
import type { startTestApp } from "./test-app.ts";

/** A vendor that is billed for all the output it is allowed. */
export function greedy({ maxTokens = 1_000_000 }: SeenRequest): Reply {
  return { text: "A long answer", finish: "length", usage: { input: 10, output: maxTokens } };
}

/** Gives the function that sums a user's ledger rows, in dollars. */
export function spendingIn(sql: Awaited<ReturnType<typeof startTestApp>>["sql"]) {
  return async ({ id }: Client) =>
    Number((await sql(`SELECT sum("costNano") FROM "LedgerEntry" WHERE "userId" = $1`, id))[0].sum) / 1e9;
}
