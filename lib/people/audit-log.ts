import type { Change } from "../access/audit.ts";
import type { Page } from "../core/page.ts";
import { db } from "../db/runtime.ts";

export interface AuditView extends Required<Change> {
  id: string;
  at: string;
  actorId: string | null;
  actorName: string;
}

/** Newest first. `search` matches the author's name or the subject. */
export async function listAudit(query: {
  kind?: string;
  search?: string;
  cursor?: string;
  limit: number;
}): Promise<Page<AuditView>> {
  const { kind, search, cursor, limit } = query;
  const contains = { contains: search?.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  const rows = await db().auditEntry.findMany({
    where: {
      kind: kind || undefined,
      ...(cursor && { id: { lt: BigInt(cursor) } }),
      ...(search && { OR: [{ actorName: contains }, { subject: contains }] }),
    },
    orderBy: { id: "desc" },
    take: limit + 1,
  });
  const data = rows.slice(0, limit).map((row) => ({ ...row, id: String(row.id), at: row.at.toISOString() }));
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.id ?? null) : null };
}
