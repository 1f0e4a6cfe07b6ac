import { budgetContracts } from "@/lib/api/contracts/budgets.ts";
import { route } from "@/lib/api/route.ts";
import { onePage } from "@/lib/core/page.ts";
import { listNotices } from "@/lib/costs/alert-notices.ts";

export const GET = route(budgetContracts.alerts, async ({ user }) => onePage(await listNotices(user)));
