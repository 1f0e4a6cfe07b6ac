import { budgetContracts } from "@/lib/api/contracts/budgets.ts";
import { route } from "@/lib/api/route.ts";
import { dismissNotice } from "@/lib/costs/alert-notices.ts";

export const POST = route(budgetContracts.dismiss, ({ user, params }) => dismissNotice(user, params.id));
