import type { Catalog } from "../catalog/catalog.ts";
import type { Edit } from "../catalog/entries.ts";
import type { Transaction } from "../db/client.ts";
import { addJob } from "../jobs/jobs.ts";
import { collectionOf, embedderOf, languageOf } from "./bases.ts";

declare module "../jobs/jobs.ts" {
  interface Jobs {
    index: { base: string };
  }
}

/** A base's jobs run one at a time: nothing is embedded twice, and a large upload takes one of a worker's places. */
export function queueIndexing(tx: Transaction, base: string): Promise<void> {
  return addJob(tx, "index", { base }, { series: collectionOf(base), maxAttempts: 25 });
}

/** For each base, all that its index depends on. */
function indexSettings(catalog: Catalog): Map<string, string> {
  return new Map(
    [...catalog.knowledge].map(([key, base]) => [key, `${languageOf(base)} ${embedderOf(catalog, base)?.stamp}`]),
  );
}

/** Queues the bases whose settings differ from those in the `earlier` catalog. Their passages stay searchable meanwhile. */
export async function reindexChanged({ author, catalog, tx }: Edit, earlier: Catalog): Promise<void> {
  const before = indexSettings(earlier);
  for (const [key, settings] of indexSettings(catalog)) {
    if (!before.has(key) || before.get(key) === settings) continue;
    await tx.document.updateMany({
      where: { collection: collectionOf(key), language: { not: null } },
      data: { status: "pending", error: null, payerId: author.id },
    });
    await queueIndexing(tx, key);
  }
}
