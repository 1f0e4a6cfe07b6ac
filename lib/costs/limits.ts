// Which limits apply to a call, and where each of them stands.

import type { Catalog } from "../catalog/catalog.ts";
import type { Bodies } from "../catalog/shapes.ts";
import { formatUsd, type Nano, parseUsd } from "../core/money.ts";
import type { Transaction } from "../db/client.ts";
import { Prisma } from "../db/generated/client.ts";
import { prepared } from "../db/prepared.ts";

/** A cost limit that many runs share. It has a row in `CostPool`. */
export interface Pool {
  id: string;
  limitUsd: string;
  /** As in "comparison's cost limit". */
  label: string;
}

/** Starts the label of an agent's own limit. */
export const RUN_LIMIT_LABEL = "cost limit for one run";

export interface Spender {
  user: { id: string; email: string; groups: string[] };
  agentKey: string | null;
  /** The run and those above it, for their own cost limits. */
  runs?: { id: string; rootId: string; agentKey: string | null; costLimitUsd?: number | string }[];
  pool?: Pool;
}

export interface Limit {
  /** The budget's key, or the id of the run whose cost limit this is. */
  key: string;
  scope: Bodies["budgets"]["scope"] | "run" | "pool";
  /** Whose spending it counts: a user's id, a group's or agent's key, a run's id; empty for the organisation. */
  subject: string;
  period?: Bodies["budgets"]["period"];
  amount: Nano;
  label: string;
  rootId?: string;
}

export interface Standing extends Limit {
  spent: Nano;
  /** Set aside for calls in flight. */
  held: Nano;
  /** What the calls that are waiting, and came first, need; with what is held by calls that have overtaken them. */
  awaited: Nano;
  resetsAt: Date | null;
}

const ADJECTIVES = { day: "daily", week: "weekly", month: "monthly" };

export function budgetLimit(key: string, { scope, period, limitUsd }: Bodies["budgets"], subject: string): Limit {
  const owner = { org: "organisation's", user: "personal", group: `group ${subject}'s`, agent: `agent ${subject}'s` }[
    scope
  ];
  return {
    key,
    scope,
    subject,
    period,
    amount: parseUsd(limitUsd),
    label: `${owner} ${ADJECTIVES[period]} budget "${key}"`,
  };
}

/** A budget for one user replaces the default for each member of the same period. Any others all apply. */
export function limitsFor({ budgets }: Catalog, { user, agentKey, runs = [], pool }: Spender): Limit[] {
  const all = [...budgets.values()];
  const isOwn = ({ scope, subject }: Bodies["budgets"]): boolean =>
    scope === "user" && (subject === user.id || subject?.toLowerCase() === user.email);
  const fromBudgets = all.flatMap(({ key, body }) => {
    const { scope, subject = "", period } = body;
    const applies = {
      org: true,
      group: user.groups.includes(subject),
      agent: subject === agentKey,
      user: subject ? isOwn(body) : !all.some((other) => isOwn(other.body) && other.body.period === period),
    };
    return applies[scope] ? budgetLimit(key, body, scope === "user" ? user.id : subject) : [];
  });
  const fromRuns = runs.flatMap(({ id, rootId, agentKey: agent, costLimitUsd }): Limit[] =>
    costLimitUsd === undefined
      ? []
      : [
          {
            key: id,
            scope: "run",
            subject: id,
            rootId,
            amount: parseUsd(costLimitUsd),
            label: `${RUN_LIMIT_LABEL} of the agent ${agent}`,
          },
        ],
  );
  const fromPool: Limit[] = pool
    ? [{ key: pool.id, scope: "pool", subject: pool.id, amount: parseUsd(pool.limitUsd), label: pool.label }]
    : [];
  return [...fromBudgets, ...fromRuns, ...fromPool];
}

export function subjectOf({ scope, subject }: Limit): string {
  return `${scope}:${subject}`;
}

/** All that a hold counts against, whether or not there is a budget for it yet. */
export function subjectsOf({ user, agentKey, runs = [], pool }: Spender): string[] {
  return [
    "org:",
    `user:${user.id}`,
    `agent:${agentKey}`,
    ...user.groups.map((group) => `group:${group}`),
    ...runs.map(({ id }) => `run:${id}`),
    ...(pool ? [`pool:${pool.id}`] : []),
  ];
}

/**
 * Where each limit stands, for the call `callId` if one is given. It is one statement, and so one snapshot:
 * a call that is booked meanwhile is counted as held or as spent, never as neither.
 */
export async function standingsOf(
  store: Transaction,
  limits: Limit[],
  timeZone: string,
  callId = "",
): Promise<Standing[]> {
  // In a subquery, a list's length is hidden from the planner, which would otherwise plan again for every call.
  const list = (field: (limit: Limit) => string): Prisma.Sql => Prisma.sql`(SELECT ${limits.map(field)}::text[])`;
  const rows = await prepared<Pick<Standing, "spent" | "held" | "awaited" | "resetsAt">>(store)`
    SELECT
      coalesce(CASE WHEN l.scope = 'run'
        THEN (SELECT sum(s."costNano") FROM "Run" r JOIN "Step" s ON s."runId" = r.id WHERE r."rootId" = l.root
          AND (r.id = l.subject OR (r.spec -> 'ancestors')::jsonb @> jsonb_build_array(jsonb_build_object('id', l.subject))))
        WHEN l.scope = 'pool' THEN (SELECT "spentNano" FROM "CostPool" WHERE id = l.subject)
        ELSE (SELECT sum("costNano") FROM "UsageDay" WHERE dimension = l.scope AND subject = l.subject AND day >= p.start::date
          AND "timeZone" = (SELECT workspace_time_zone()))
      END, 0)::bigint AS spent,
      (SELECT coalesce(sum(amount), 0) FROM "BudgetHold" WHERE l.scope || ':' || l.subject = ANY (subjects))::bigint AS held,
      (line.needed + (SELECT coalesce(sum(amount), 0) FROM "CallIntent"
        WHERE NOT waiting AND l.scope || ':' || l.subject = ANY (subjects) AND sequence > line.first))::bigint AS awaited,
      CASE WHEN l.scope NOT IN ('run', 'pool') THEN (p.start + ('1 ' || l.period)::interval) AT TIME ZONE ${timeZone} END AS "resetsAt"
    FROM unnest(${list(({ scope }) => scope)}, ${list(({ subject }) => subject)},
      ${list(({ period }) => period ?? "day")}, ${list(({ rootId }) => rootId ?? "")})
      WITH ORDINALITY AS l (scope, subject, period, root, place),
      LATERAL (SELECT date_trunc(l.period, now() AT TIME ZONE ${timeZone}) AS start) p,
      LATERAL (SELECT coalesce(sum(amount), 0) AS needed, min(sequence) AS first FROM "CallIntent"
        WHERE waiting AND l.scope || ':' || l.subject = ANY (subjects) AND "leaseUntil" > now()
          AND sequence < ALL (SELECT sequence FROM "CallIntent" WHERE id = ${callId})) line
    ORDER BY l.place`;
  return limits.map((limit, index) => ({ ...limit, ...(rows[index] as (typeof rows)[number]) }));
}

export function describeStanding({ label, spent, amount, resetsAt }: Standing, timeZone: string): string {
  const reset = resetsAt?.toLocaleDateString("sv", { timeZone });
  return `the ${label}: $${formatUsd(spent)} of $${formatUsd(amount)} is spent.${reset ? ` It resets on ${reset} at 00:00 (${timeZone}).` : ""}`;
}
