import { Prisma, type RunRecord } from "../../db/generated/client.ts";
import { db } from "../../db/runtime.ts";
import { daysBetween } from "./days.ts";
import { matching, type Scope } from "./scope.ts";

const COUNT = 8;

type Found = Pick<RunRecord, "id" | "at" | "userId" | "agentKey" | "modelKey" | "costNano"> & { deleted: boolean };

/** Takes each day's dearest from the top of an index, so the work grows with the days and not with the runs. */
export function findDearestRuns(scope: Scope & { from: string; to: string }): Promise<Found[]> {
  // A child's cost is part of its parent's, so it is listed only under a filter that may leave the parent out.
  const topOnly = scope.filters.every(({ dimension }) => dimension === "user" || dimension === "group");
  // The index has UTC days, which reach a day further than the workspace's on one side.
  return db().$queryRaw(Prisma.sql`
    SELECT dearest.*, (SELECT id FROM "Run" WHERE id = dearest.id) IS NULL AS deleted FROM (
      SELECT r.* FROM generate_series(-1, ${daysBetween(scope.from, scope.to) + 1}::int) n, LATERAL (
        SELECT id, at, "userId", "agentKey", "modelKey", "costNano" FROM "RunRecord"
        WHERE "utcDay" = ${scope.from}::date + n AND "costNano" > 0 AND ${matching(scope)}
          ${topOnly ? Prisma.sql`AND NOT "isChild"` : Prisma.empty}
        ORDER BY "costNano" DESC LIMIT ${COUNT}
      ) r ORDER BY "costNano" DESC, id LIMIT ${COUNT}
    ) dearest ORDER BY "costNano" DESC, id`);
}
