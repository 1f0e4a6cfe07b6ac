// Sums calls and runs: from the daily sums where those can answer, and otherwise from the rows themselves.
import { Prisma } from "../../db/generated/client.ts";
import { db } from "../../db/runtime.ts";
import type { Dimension } from "./dimensions.ts";
import { COLUMNS, isInstant, matching, type Scope } from "./scope.ts";

export type Grouping = Dimension | "day" | "org";

/** Each measure is a column of the daily sums, with how to get it from rows. */
const CALLS = {
  rows: "LedgerEntry",
  days: "UsageDay",
  measures: {
    calls: "count(*)",
    unpricedCalls: `count(*) - count("costNano")`,
    inputTokens: `sum("inputTokens")`,
    outputTokens: `sum("outputTokens")`,
    reasoningTokens: `sum("reasoningTokens")`,
    cachedTokens: `sum("cachedTokens")`,
    cacheWriteTokens: `sum("cacheWriteTokens")`,
    costNano: `sum("costNano")`,
    cacheSavingsNano: `sum("cacheSavingsNano")`,
  },
};
const RUNS = {
  rows: "RunRecord",
  days: "RunDay",
  measures: {
    runs: "count(*)",
    failedRuns: "count(*) FILTER (WHERE status = 'failed')",
    timedRuns: `count("durationMs")`,
    durationMs: `sum("durationMs")`,
  },
};

type Source = typeof CALLS | typeof RUNS;
type Measure = keyof typeof CALLS.measures | keyof typeof RUNS.measures;
export type Sums = Record<Measure, bigint>;
type Row = Partial<Sums> & { by: Grouping; key: string };

const MEASURES = Object.keys({ ...CALLS.measures, ...RUNS.measures }) as Measure[];

export function addSums(parts: (Partial<Sums> | undefined)[]): Sums {
  const entries = MEASURES.map((name) => [name, parts.reduce((sum, part) => sum + (part?.[name] ?? 0n), 0n)]);
  return Object.fromEntries(entries) as Sums;
}

/** The daily sums keep whole days, and one dimension at a time. */
function fitsDays({ filters, from, to }: Scope, by: Grouping): boolean {
  if (isInstant(from) || isInstant(to) || filters.length > 1) return false;
  return by === "day" || by === "org" || filters.every(({ dimension }) => dimension === by);
}

function fromDays(source: Source, { filters: [filter], from, to }: Scope, by: Grouping): Prisma.Sql {
  const key = by === "day" ? "day::text" : by === "org" ? "''" : "subject";
  const dimension = filter?.dimension ?? (by === "day" ? "org" : by);
  const subject = dimension === "org" ? "" : filter?.subject;
  return Prisma.sql`${Prisma.raw(key)} AS key FROM ${Prisma.raw(`"${source.days}"`)} WHERE dimension = ${dimension}
    ${subject === undefined ? Prisma.empty : Prisma.sql`AND subject = ${subject}`}
    AND day BETWEEN ${from ?? "-infinity"}::text::date AND ${to ?? "infinity"}::text::date`;
}

function fromCells({ filters }: Scope, by: Grouping): Prisma.Sql {
  if (by === "org") return Prisma.sql`'' AS key FROM cells`;
  if (by === "day") return Prisma.sql`day::text AS key FROM cells`;
  if (by !== "group") return Prisma.sql`coalesce(${COLUMNS[by]}, '') AS key FROM cells`;
  const only = filters.find(({ dimension }) => dimension === "group");
  if (only) return Prisma.sql`${only.subject}::text AS key FROM cells`;
  return Prisma.sql`coalesce(g, '') AS key FROM cells LEFT JOIN LATERAL (SELECT DISTINCT unnest(groups) AS g) groups ON true`;
}

/** One statement, so that the groupings agree while calls are being booked, and the rows are read at most once. */
function query(source: Source, scope: Scope, groupings: Grouping[]): Promise<Row[]> {
  const measures = Object.entries(source.measures);
  const sums = Prisma.raw(measures.map(([name]) => `sum("${name}")::bigint AS "${name}"`).join());
  const selects = groupings.map((by) => {
    const keyed = fitsDays(scope, by) ? fromDays(source, scope, by) : fromCells(scope, by);
    return Prisma.sql`SELECT ${by}::text AS by, ${sums}, ${keyed} GROUP BY key`;
  });
  const columns = groupings.flatMap((by) => {
    if (by === "org" || fitsDays(scope, by)) return [];
    return by === "day" ? Prisma.sql`(at AT TIME ZONE ${scope.timeZone})::date AS day` : COLUMNS[by];
  });
  const places = columns.map((_, index) => index + 1).join() || "()";
  const cells = Prisma.join([...columns, ...measures.map(([name, sum]) => Prisma.raw(`${sum} AS "${name}"`))]);
  return db().$queryRaw(Prisma.sql`
    WITH cells AS (
      SELECT ${cells} FROM ${Prisma.raw(`"${source.rows}"`)} WHERE ${matching(scope)} GROUP BY ${Prisma.raw(places)}
    ) ${Prisma.join(selects, " UNION ALL ")}`);
}

/** For each grouping, the sums by subject or day. The one key of `org` is empty. */
export async function sumBy<By extends Grouping>(
  scope: Scope,
  groupings: By[],
): Promise<Record<By, Map<string, Sums>>> {
  const rows = await Promise.all([query(CALLS, scope, groupings), query(RUNS, scope, groupings)]);
  const result = Object.fromEntries(groupings.map((by) => [by, new Map()])) as Record<By, Map<string, Sums>>;
  for (const row of rows.flat()) {
    const sums = result[row.by as By];
    sums.set(row.key, addSums([sums.get(row.key), row]));
  }
  return result;
}
