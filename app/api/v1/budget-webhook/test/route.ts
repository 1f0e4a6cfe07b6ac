import { budgetContracts } from "@/lib/api/contracts/budgets.ts";
import { route } from "@/lib/api/route.ts";
import { tryWebhook } from "@/lib/costs/alert-webhook.ts";

export const POST = route(budgetContracts.tryWebhook, ({ request }) => tryWebhook(request.signal));
