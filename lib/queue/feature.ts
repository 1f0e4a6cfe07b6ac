import { db } from "../db/runtime.ts";
import type { Feature } from "../runs/feature.ts";

/** Clears up after the background runs of a person who is removed. */
export const queue: Feature = {
  async onPersonRemoved(userId) {
    // An undelivered webhook holds a copy of its run, and no foreign key leads to it.
    await db().$executeRaw`
    DELETE FROM graphile_worker._private_jobs
    WHERE substring(payload->>'body' FROM '"conversationId":"([^"]+)"')
      IN (SELECT id FROM "Conversation" WHERE "userId" = ${userId})`;
  },
};
