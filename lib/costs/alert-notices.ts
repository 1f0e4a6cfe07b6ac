import type { Actor } from "../access/actor.ts";
import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import { notFound } from "../core/errors.ts";
import { parseUsd } from "../core/money.ts";
import type { BudgetAlert as AlertRow } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import { viewAlert } from "./alerts.ts";
import type { BudgetAlert } from "./budget-shapes.ts";
import { limitsFor, type Spender } from "./limits.ts";

const MAX_NOTICES = 50;

/** An alert no longer applies once its budget is raised or deleted, or its member gets a budget of their own. */
function stillApplies(catalog: Catalog, row: AlertRow, user: Spender["user"] | undefined): boolean {
  const { budgetKey, scope, subject, period, limitNano } = row;
  const body = catalog.budgets.get(budgetKey)?.body;
  if (body?.scope !== scope || body.period !== period || parseUsd(body.limitUsd) > limitNano) return false;
  if (scope !== "user") return (body.subject ?? "") === subject;
  return user !== undefined && limitsFor(catalog, { user, agentKey: null }).some(({ key }) => key === budgetKey);
}

/** The highest and latest alert of each budget and subject in this period, unless this admin has dismissed it. */
export async function listNotices(admin: Actor): Promise<BudgetAlert[]> {
  const catalog = await loadCatalog();
  if (catalog.budgets.size === 0) return [];
  const rows = await db().budgetAlert.findMany({
    where: { resetsAt: { gt: new Date() } },
    orderBy: [{ threshold: "desc" }, { at: "desc" }],
  });
  const users = await db().user.findMany({
    where: { id: { in: rows.flatMap(({ scope, subject }) => (scope === "user" ? subject : [])) } },
    select: { id: true, email: true, groups: true },
  });
  const byId = new Map(users.map((user) => [user.id, user]));
  const highest = new Map<string, AlertRow>();
  for (const row of rows) {
    const name = `${row.budgetKey}:${row.subject}`;
    if (!highest.has(name) && stillApplies(catalog, row, byId.get(row.subject))) highest.set(name, row);
  }
  const shown = [...highest.values()].filter(({ dismissedBy }) => !dismissedBy.includes(admin.id));
  return Promise.all(shown.slice(0, MAX_NOTICES).map((row) => viewAlert(db(), catalog, row)));
}

export async function dismissNotice(admin: Actor, id: string): Promise<void> {
  const changed = await db().$executeRaw`
    UPDATE "BudgetAlert" SET "dismissedBy" = array_remove("dismissedBy", ${admin.id}) || ${admin.id}::text WHERE id = ${id}`;
  if (changed === 0) throw notFound("The alert");
}
