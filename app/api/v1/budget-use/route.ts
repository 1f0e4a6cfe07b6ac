import { budgetContracts } from "@/lib/api/contracts/budgets.ts";
import { route } from "@/lib/api/route.ts";
import { onePage } from "@/lib/core/page.ts";
import { budgetUse } from "@/lib/costs/budget-use.ts";

export const GET = route(budgetContracts.use, async () => onePage(await budgetUse()));
