import { msUntilTick } from "../../core/tick.ts";
import { prepared } from "../../db/prepared.ts";
import { db, processWide } from "../../db/runtime.ts";
import { CHANNEL } from "../../db/signals.ts";
import { eventsTopic, type Lease, leaseLost } from "./event-store.ts";
import { type Frame, mergeDeltas } from "./frames.ts";

const STORE_MS = 500;
/** Timers set for the same moment all fire within this. */
const GATHER_MS = 5;

interface Gathering {
  batches: (Lease & { lastId: number; frames: string })[];
  stored: Promise<Set<string>>;
}

const current = processWide<{ gathering?: Gathering }>("frameBatches", () => ({}));

/** Every run waits for the same tick, so that one statement serves them all. */
export function msUntilNextStore(): number {
  return msUntilTick(STORE_MS);
}

async function storeAll(batches: Gathering["batches"]): Promise<Set<string>> {
  // The lock only keeps a run from being deleted. A stronger one, on many runs at once, could deadlock.
  const rows = await prepared<{ runId: string }>(db())`
    WITH leased AS (
      SELECT b.* FROM "Run" r JOIN json_to_recordset(${JSON.stringify(batches)}::json)
        AS b ("rootId" text, fence int, "lastId" bigint, frames text) ON r.id = b."rootId" AND r.fence = b.fence
      FOR KEY SHARE OF r
    ), stored AS (
      INSERT INTO "EventBatch" ("runId", "lastId", frames) SELECT "rootId", "lastId", frames FROM leased RETURNING "runId"
    )
    SELECT "runId", pg_notify(${CHANNEL}, ${eventsTopic("")} || "runId")::text FROM stored`;
  return new Set(rows.map(({ runId }) => runId));
}

/** Stores streamed text, together with that of every other run in this process. Throws if the lease has been lost. */
export async function storeTogether(lease: Lease, frames: readonly Frame[]): Promise<void> {
  const last = frames.at(-1);
  if (!last) return;
  if (!current.gathering) {
    const batches: Gathering["batches"] = [];
    const stored = new Promise((resolve) => setTimeout(resolve, GATHER_MS)).then(() => {
      current.gathering = undefined;
      return storeAll(batches);
    });
    current.gathering = { batches, stored };
  }
  const { batches, stored } = current.gathering;
  batches.push({ ...lease, lastId: last.id, frames: JSON.stringify(mergeDeltas(frames)) });
  if (!(await stored).has(lease.rootId)) throw leaseLost();
}
