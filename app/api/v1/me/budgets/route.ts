import { budgetContracts } from "@/lib/api/contracts/budgets.ts";
import { route } from "@/lib/api/route.ts";
import { onePage } from "@/lib/core/page.ts";
import { budgetsOf } from "@/lib/costs/budget-use.ts";

export const GET = route(budgetContracts.mine, async ({ user }) => onePage(await budgetsOf(user)));
